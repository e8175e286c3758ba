# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: unsound-init
    output: []
    steps: 3
    rules:
      - [alloc_value, alloc-env_value, deref_value]
  need:
    outcome: unsound-init
    output: []
    steps: 7
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_need]
      - [deref]
      - [arr_need]
  lazy:
    outcome: unsound-init
    output: []
    steps: 7
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, init]
      - [deref]
      - [arr_lazy]
  modest:
    outcome: unsound-init
    output: []
    steps: 7
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [deref]
      - [arr_modest]
  full:
    outcome: answer
    value: "0"
    output: []
    steps: 6
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_full]
      - [deref]
