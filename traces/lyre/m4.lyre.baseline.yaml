# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  lyre-eager:
    outcome: answer
    value: "7"
    output:
      - "ok"
    steps: 17
    rules:
      - [alloc, structure]
      - [close]
      - [add]
      - [location]
      - [sequence]
      - [location]
      - [add]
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
    outcome: unsound-init
    output: []
    steps: 12
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [before]
      - [trigger]
      - [add]
      - [location]
      - [sequence]
      - [triggered]
      - [before]
  lyre-lazy-record:
    outcome: unsound-init
    output: []
    steps: 13
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [before]
      - [before]
      - [before]
      - [add]
      - [location]
      - [sequence]
      - [ready, before]
  lyre-top-down:
    outcome: answer
    value: "7"
    output:
      - "ok"
    steps: 25
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [before]
      - [add]
      - [location]
      - [sequence]
      - [before]
      - [ready, location]
      - [location]
      - [add]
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
    value: "7"
    output:
      - "ok"
    steps: 25
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [trigger]
      - [before]
      - [add]
      - [location]
      - [sequence]
      - [ready, location]
      - [location]
      - [add]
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
    value: "7"
    output: []
    steps: 16
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [before]
      - [add]
      - [location]
      - [sequence]
      - [ready, location]
      - [location]
      - [add]
      - [location]
      - [location]
      - [location]
  lyre:
    outcome: answer
    value: "7"
    output: []
    steps: 10
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [add]
      - [location]
      - [add]
      - [location]
      - [location]
  lyre-name:
    outcome: answer
    value: "7"
    output: []
    steps: 10
    rules:
      - [alloc, location]
      - [location]
      - [structure]
      - [close]
      - [projection]
      - [location]
      - [location]
      - [add]
      - [add]
