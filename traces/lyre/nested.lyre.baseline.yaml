# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  lyre-eager:
    outcome: answer
    value: "\"before c2\""
    output:
      - "before"
      - "unused"
      - "c1"
      - "before c2"
      - "after"
    steps: 34
    rules:
      - [alloc, structure]
      - [close]
      - [print]
      - [location]
      - [sequence]
      - [structure]
      - [close]
      - [print]
      - [location]
      - [sequence]
      - [location]
      - [sequence]
      - [structure]
      - [close]
      - [print]
      - [location]
      - [sequence]
      - [location]
      - [concatenate]
      - [print]
      - [location]
      - [sequence]
      - [location]
      - [sequence]
      - [print]
      - [location]
      - [sequence]
      - [location]
      - [projection]
      - [location]
      - [projection]
      - [location]
      - [location]
  lyre-objects:
    outcome: answer
    value: "\"before c2\""
    output:
      - "before"
      - "after"
      - "c1"
      - "before c2"
    steps: 51
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [before]
      - [trigger]
      - [print]
      - [location]
      - [sequence]
      - [triggered]
      - [structure]
      - [close]
      - [location]
      - [sequence]
      - [triggered]
      - [structure]
      - [close]
      - [location]
      - [sequence]
      - [triggered]
      - [print]
      - [location]
      - [sequence]
      - [ready, location]
      - [sequence]
      - [ready, location]
      - [location]
      - [projection]
      - [before]
      - [trigger]
      - [print]
      - [location]
      - [sequence]
      - [triggered]
      - [ready, location]
      - [location]
      - [concatenate]
      - [print]
      - [location]
      - [sequence]
      - [ready, location]
      - [sequence]
      - [ready, location]
      - [location]
      - [location]
  lyre-lazy-record:
    outcome: answer
    value: "\"before c2\""
    output:
      - "before"
      - "after"
      - "c1"
      - "before c2"
    steps: 43
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [before]
      - [before]
      - [before]
      - [before]
      - [print]
      - [location]
      - [sequence]
      - [ready, structure]
      - [close]
      - [location]
      - [sequence]
      - [ready, structure]
      - [close]
      - [location]
      - [sequence]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, location]
      - [location]
      - [projection]
      - [before]
      - [print]
      - [location]
      - [sequence]
      - [ready, ready, location]
      - [location]
      - [concatenate]
      - [print]
      - [location]
      - [location]
      - [location]
  lyre-top-down:
    outcome: answer
    value: "\"before c2\""
    output:
      - "before"
      - "after"
      - "c1"
      - "before c2"
    steps: 37
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [before]
      - [print]
      - [location]
      - [sequence]
      - [before]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, ready, structure]
      - [close]
      - [location]
      - [location]
      - [projection]
      - [before]
      - [print]
      - [location]
      - [sequence]
      - [before]
      - [ready, location]
      - [location]
      - [concatenate]
      - [print]
      - [location]
      - [sequence]
      - [ready, location]
      - [location]
      - [location]
  lyre-trigger:
    outcome: answer
    value: "\"before c2\""
    output:
      - "before"
      - "after"
      - "c1"
      - "before c2"
    steps: 46
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [trigger]
      - [before]
      - [before]
      - [print]
      - [location]
      - [sequence]
      - [ready, structure]
      - [close]
      - [location]
      - [sequence]
      - [ready, structure]
      - [close]
      - [location]
      - [sequence]
      - [triggered]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, location]
      - [location]
      - [projection]
      - [trigger]
      - [before]
      - [print]
      - [location]
      - [sequence]
      - [ready, location]
      - [location]
      - [concatenate]
      - [print]
      - [location]
      - [sequence]
      - [ready, location]
      - [location]
      - [location]
  lyre-lazy-field:
    outcome: answer
    value: "\"before c2\""
    output:
      - "before"
      - "c1"
      - "before c2"
    steps: 33
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [before]
      - [before]
      - [print]
      - [location]
      - [sequence]
      - [ready, structure]
      - [close]
      - [location]
      - [sequence]
      - [ready, structure]
      - [close]
      - [location]
      - [location]
      - [projection]
      - [before]
      - [print]
      - [location]
      - [sequence]
      - [ready, location]
      - [location]
      - [concatenate]
      - [print]
      - [location]
      - [location]
      - [location]
  lyre:
    outcome: answer
    value: "\"before c2\""
    output:
      - "before"
      - "before c2"
    steps: 15
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [structure]
      - [close]
      - [location]
      - [projection]
      - [print]
      - [location]
      - [concatenate]
      - [print]
      - [location]
      - [location]
  lyre-name:
    outcome: answer
    value: "\"before c2\""
    output:
      - "before"
      - "before c2"
    steps: 15
    rules:
      - [alloc, location]
      - [location]
      - [structure]
      - [close]
      - [projection]
      - [location]
      - [structure]
      - [close]
      - [projection]
      - [location]
      - [location]
      - [print]
      - [concatenate]
      - [print]
