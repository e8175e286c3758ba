# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  lyre-eager:
    outcome: answer
    value: "4"
    output:
      - "1"
      - "2"
      - "3"
      - "4"
    steps: 19
    rules:
      - [alloc, structure]
      - [close]
      - [print]
      - [location]
      - [sequence]
      - [print]
      - [location]
      - [sequence]
      - [print]
      - [location]
      - [sequence]
      - [print]
      - [location]
      - [sequence]
      - [location]
      - [projection]
      - [location]
      - [location]
  lyre-objects:
    outcome: answer
    value: "4"
    output:
      - "1"
      - "2"
      - "3"
      - "4"
    steps: 29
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
      - [print]
      - [location]
      - [sequence]
      - [triggered]
      - [print]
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
      - [location]
  lyre-lazy-record:
    outcome: answer
    value: "4"
    output:
      - "1"
      - "2"
      - "3"
      - "4"
    steps: 24
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [before]
      - [before]
      - [before]
      - [print]
      - [location]
      - [sequence]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, print]
      - [location]
      - [location]
      - [location]
  lyre-top-down:
    outcome: answer
    value: "4"
    output:
      - "1"
      - "2"
      - "3"
      - "4"
    steps: 28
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
      - [before]
      - [ready, print]
      - [location]
      - [sequence]
      - [before]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, location]
      - [location]
      - [location]
  lyre-trigger:
    outcome: answer
    value: "4"
    output:
      - "1"
      - "2"
      - "3"
      - "4"
    steps: 28
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [trigger]
      - [before]
      - [before]
      - [before]
      - [print]
      - [location]
      - [sequence]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, location]
      - [location]
      - [location]
  lyre-lazy-field:
    outcome: answer
    value: "4"
    output:
      - "1"
      - "2"
      - "3"
      - "4"
    steps: 24
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [before]
      - [before]
      - [before]
      - [print]
      - [location]
      - [sequence]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, print]
      - [location]
      - [location]
      - [location]
  lyre:
    outcome: answer
    value: "4"
    output:
      - "4"
    steps: 8
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [print]
      - [location]
      - [location]
  lyre-name:
    outcome: answer
    value: "4"
    output:
      - "4"
    steps: 8
    rules:
      - [alloc, location]
      - [location]
      - [structure]
      - [close]
      - [projection]
      - [location]
      - [print]
