# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  cms-do:
    outcome: answer
    value: "ret {Loc1 = %l, Loc2 = %l₁, In1 = %l₁, In2 = %l}"
    output: []
    steps: 25
    rules:
      - [let]
      - [mdo-start]
      - [let]
      - [doall]
      - [mdo-start]
      - [new]
      - [mdo-next]
      - [new]
      - [mdo-last]
      - [mdo-next]
      - [let]
      - [let]
      - [select]
      - [let]
      - [let]
      - [get]
      - [mdo-next]
      - [let]
      - [let]
      - [select]
      - [let]
      - [let]
      - [get]
      - [mdo-last]
      - [result]
