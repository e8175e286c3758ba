# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  lyre-eager:
    outcome: unsound-init
    output: []
    steps: 4
    rules:
      - [alloc, structure]
      - [close]
      - [before]
  lyre-objects:
    outcome: unsound-init
    output: []
    steps: 8
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [before]
      - [trigger]
      - [before]
  lyre-lazy-record:
    outcome: unsound-init
    output: []
    steps: 6
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [before]
  lyre-top-down:
    outcome: unsound-init
    output: []
    steps: 7
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [before]
      - [before]
  lyre-trigger:
    outcome: unsound-init
    output: []
    steps: 7
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [trigger]
      - [before]
  lyre-lazy-field:
    outcome: unsound-init
    output: []
    steps: 6
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [before]
  lyre:
    outcome: unsound-init
    output: []
    steps: 6
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [before]
  lyre-name:
    outcome: answer
    value: "1"
    output: []
    steps: 7
    rules:
      - [alloc, location]
      - [location]
      - [structure]
      - [close]
      - [projection]
      - [location]
