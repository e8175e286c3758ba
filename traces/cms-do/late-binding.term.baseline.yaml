# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  cms-do:
    outcome: answer
    value: "ret {N2 = 12, N1 = 2}"
    output: []
    steps: 8
    rules:
      - [let]
      - [let]
      - [delete]
      - [sum]
      - [freeze]
      - [doall]
      - [mdo-empty]
      - [result]
