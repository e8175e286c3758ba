# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  lyre-eager:
    outcome: answer
    value: "()"
    output:
      - "1"
      - "2"
      - "3"
      - "4"
    steps: 37
    rules:
      - [alloc, structure]
      - [close]
      - [trigger]
      - [print]
      - [location]
      - [sequence]
      - [triggered]
      - [print]
      - [location]
      - [sequence]
      - [triggered]
      - [ready, print]
      - [location]
      - [sequence]
      - [triggered]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, location]
      - [sequence]
      - [location]
      - [sequence]
      - [location]
      - [sequence]
      - [location]
      - [sequence]
      - [location]
      - [sequence]
      - [location]
      - [projection]
      - [location]
      - [location]
      - [location]
  lyre-objects:
    outcome: answer
    value: "()"
    output:
      - "1"
      - "2"
      - "3"
      - "4"
    steps: 31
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
      - [ready, print]
      - [location]
      - [sequence]
      - [triggered]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, location]
      - [sequence]
      - [ready, location]
      - [location]
      - [location]
  lyre-lazy-record:
    outcome: answer
    value: "()"
    output:
      - "1"
      - "2"
      - "3"
      - "4"
    steps: 32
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
      - [before]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, location]
      - [sequence]
      - [ready, location]
      - [location]
      - [location]
  lyre-top-down:
    outcome: answer
    value: "()"
    output:
      - "1"
      - "2"
      - "3"
      - "4"
    steps: 36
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
      - [ready, print]
      - [location]
      - [sequence]
      - [triggered]
      - [ready, print]
      - [location]
      - [sequence]
      - [triggered]
      - [ready, print]
      - [location]
      - [sequence]
      - [triggered]
      - [ready, location]
      - [sequence]
      - [ready, location]
      - [sequence]
      - [ready, location]
      - [location]
      - [location]
  lyre-trigger:
    outcome: answer
    value: "()"
    output:
      - "1"
      - "2"
      - "3"
      - "4"
    steps: 32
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
      - [before]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, location]
      - [sequence]
      - [ready, location]
      - [location]
      - [location]
  lyre-lazy-field:
    outcome: answer
    value: "()"
    output:
      - "1"
      - "2"
      - "3"
      - "4"
    steps: 32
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
      - [before]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, location]
      - [sequence]
      - [ready, location]
      - [location]
      - [location]
  lyre:
    outcome: answer
    value: "()"
    output:
      - "1"
      - "2"
      - "3"
      - "4"
    steps: 30
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [trigger]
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
      - [ready, print]
      - [location]
      - [sequence]
      - [triggered]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, location]
      - [location]
      - [location]
  lyre-name:
    outcome: answer
    value: "()"
    output: []
    steps: 7
    rules:
      - [alloc, location]
      - [location]
      - [structure]
      - [close]
      - [projection]
      - [location]
