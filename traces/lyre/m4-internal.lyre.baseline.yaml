# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  lyre-eager:
    outcome: unsound-init
    output: []
    steps: 9
    rules:
      - [alloc, structure]
      - [close]
      - [add]
      - [location]
      - [sequence]
      - [ready, before]
      - [before]
  lyre-objects:
    outcome: unsound-init
    output: []
    steps: 13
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
      - [ready, before]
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
    outcome: unsound-init
    output: []
    steps: 13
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
      - [ready, before]
      - [before]
  lyre-trigger:
    outcome: unsound-init
    output: []
    steps: 14
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [before]
      - [trigger]
      - [before]
      - [before]
      - [add]
      - [location]
      - [sequence]
      - [ready, before]
  lyre-lazy-field:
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
  lyre:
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
