# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  lyre-eager:
    outcome: unsound-init
    output: []
    steps: 8
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [sequence]
      - [ready, structure]
      - [close]
  lyre-objects:
    outcome: unsound-init
    output: []
    steps: 20
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [before]
      - [trigger]
      - [location]
      - [sequence]
      - [triggered]
      - [ready, structure]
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
    output: []
    steps: 13
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [ready, structure]
      - [close]
      - [location]
      - [projection]
      - [location]
      - [projection]
      - [before]
  lyre-top-down:
    outcome: unsound-init
    output: []
    steps: 15
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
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
    outcome: unsound-init
    output: []
    steps: 15
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [trigger]
      - [ready, structure]
      - [close]
      - [location]
      - [projection]
      - [trigger]
      - [location]
      - [projection]
      - [before]
  lyre-lazy-field:
    outcome: unsound-init
    output: []
    steps: 13
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [ready, structure]
      - [close]
      - [location]
      - [projection]
      - [location]
      - [projection]
      - [before]
  lyre:
    outcome: unsound-init
    output: []
    steps: 13
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [ready, structure]
      - [close]
      - [location]
      - [projection]
      - [location]
      - [projection]
      - [before]
  lyre-name:
    outcome: answer
    value: "8"
    output: []
    steps: 19
    rules:
      - [alloc, location]
      - [location]
      - [structure]
      - [close]
      - [projection]
      - [location]
      - [location]
      - [structure]
      - [close]
      - [projection]
      - [location]
      - [location]
      - [structure]
      - [close]
      - [projection]
      - [location]
      - [add]
      - [multiply]
