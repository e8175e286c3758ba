# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: unsound-init
    output: []
    steps: 5
    rules:
      - [alloc_value, alloc-env_value, alloc-env_value, alloc-env_value, deref_value]
  need:
    outcome: unsound-init
    output: []
    steps: 12
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_need]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_need]
      - [deref]
      - [arr_need]
  lazy:
    outcome: unsound-init
    output: []
    steps: 12
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, init]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, init-env]
      - [deref]
      - [arr_lazy]
  modest:
    outcome: unsound-init
    output: []
    steps: 12
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [deref]
      - [arr_modest]
  full:
    outcome: answer
    value: "1"
    output: []
    steps: 27
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_full]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_full]
      - [deref]
      - [arr_full]
      - [β_need]
      - [lift, lift, alloc-env, alloc-env, deref]
      - [alloc-env, arr_full]
      - [deref]
      - [call]
      - [alloc-env, deref]
      - [add]
      - [deref]
      - [deref]
