# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  lyre-eager:
    outcome: unsound-init
    output:
      - "1"
    steps: 8
    rules:
      - [alloc, structure]
      - [close]
      - [print]
      - [location]
      - [sequence]
      - [structure]
      - [close]
  lyre-objects:
    outcome: unsound-init
    output:
      - "1"
    steps: 20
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
      - [projection]
      - [before]
      - [trigger]
      - [location]
      - [projection]
      - [before]
  lyre-lazy-record:
    outcome: unsound-init
    output:
      - "1"
    steps: 23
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
      - [projection]
      - [before]
      - [before]
      - [before]
      - [location]
      - [projection]
      - [before]
  lyre-top-down:
    outcome: unsound-init
    output:
      - "1"
    steps: 19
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
      - [ready, structure]
      - [close]
      - [location]
      - [projection]
      - [before]
      - [location]
      - [projection]
      - [before]
  lyre-trigger:
    outcome: answer
    value: "3"
    output:
      - "1"
      - "2"
      - "4"
      - "3"
      - "5"
    steps: 59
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
      - [projection]
      - [trigger]
      - [before]
      - [location]
      - [projection]
      - [location]
      - [location]
      - [location]
      - [sequence]
      - [ready, location]
      - [location]
      - [add]
      - [print]
      - [location]
      - [sequence]
      - [triggered]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, location]
      - [location]
      - [location]
      - [sequence]
      - [ready, location]
      - [location]
      - [location]
      - [location]
      - [add]
      - [print]
      - [location]
      - [sequence]
      - [triggered]
      - [ready, print]
      - [location]
      - [sequence]
      - [ready, location]
      - [location]
      - [location]
  lyre-lazy-field:
    outcome: answer
    value: "3"
    output:
      - "1"
      - "2"
      - "3"
    steps: 41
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
      - [projection]
      - [before]
      - [location]
      - [projection]
      - [location]
      - [location]
      - [location]
      - [sequence]
      - [ready, location]
      - [location]
      - [add]
      - [print]
      - [location]
      - [location]
      - [location]
      - [sequence]
      - [ready, location]
      - [location]
      - [location]
      - [location]
      - [add]
      - [print]
      - [location]
      - [location]
      - [location]
  lyre:
    outcome: answer
    value: "3"
    output:
      - "1"
      - "2"
      - "3"
    steps: 23
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [print]
      - [location]
      - [structure]
      - [close]
      - [location]
      - [projection]
      - [location]
      - [projection]
      - [location]
      - [location]
      - [add]
      - [print]
      - [location]
      - [location]
      - [add]
      - [print]
      - [location]
      - [location]
  lyre-name:
    outcome: answer
    value: "3"
    output:
      - "1"
      - "1"
      - "2"
      - "3"
    steps: 26
    rules:
      - [alloc, location]
      - [location]
      - [structure]
      - [close]
      - [projection]
      - [location]
      - [location]
      - [print]
      - [location]
      - [location]
      - [structure]
      - [close]
      - [projection]
      - [location]
      - [location]
      - [location]
      - [structure]
      - [close]
      - [projection]
      - [location]
      - [print]
      - [add]
      - [print]
      - [add]
      - [print]
