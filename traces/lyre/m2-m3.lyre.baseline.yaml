# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  lyre-eager:
    outcome: unsound-init
    output: []
    steps: 7
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [sequence]
      - [structure]
      - [close]
  lyre-objects:
    outcome: unsound-init
    output: []
    steps: 19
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
    outcome: answer
    value: "8"
    output: []
    steps: 29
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
      - [location]
      - [location]
      - [add]
      - [location]
      - [sequence]
      - [ready, location]
      - [location]
      - [multiply]
      - [location]
      - [sequence]
      - [ready, location]
      - [location]
      - [location]
  lyre-lazy-field:
    outcome: answer
    value: "8"
    output: []
    steps: 20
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
      - [location]
      - [location]
      - [add]
      - [location]
      - [multiply]
      - [location]
      - [location]
      - [location]
  lyre:
    outcome: answer
    value: "8"
    output: []
    steps: 17
    rules:
      - [alloc, structure]
      - [close]
      - [location]
      - [projection]
      - [structure]
      - [close]
      - [location]
      - [projection]
      - [location]
      - [projection]
      - [location]
      - [add]
      - [location]
      - [multiply]
      - [location]
      - [location]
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
