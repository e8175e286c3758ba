# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  cms-do:
    outcome: answer
    value: "ret {}"
    output: []
    steps: 8
    rules:
      - [doall]
      - [mdo-start]
      - [new]
      - [mdo-next]
      - [let]
      - [let]
      - [set]
      - [mdo-last]
