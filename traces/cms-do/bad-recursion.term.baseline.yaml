# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  cms-do:
    outcome: unsound-init
    output: []
    steps: 3
    rules:
      - [doall]
      - [mdo-start]
      - [err]
