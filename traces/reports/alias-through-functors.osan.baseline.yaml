# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: unsound-init
    output: []
    steps: 8
    rules:
      - [alloc_value, alloc-env_value, alloc-env_value, alloc-env_value, deref_value]
      - [β_need]
      - [alloc-env_value, deref_value]
  need:
    outcome: unsound-init
    output: []
    steps: 27
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, alloc-env, alloc-env, arr_need]
      - [deref]
      - [β_need]
      - [alloc-env, alloc-env, deref]
      - [alloc-env, alloc-env, arr_need]
      - [deref]
      - [β_need]
      - [alloc-env, alloc-env, deref]
      - [deref]
      - [alloc-env, alloc-env, arr_need]
      - [deref]
      - [arr_need]
  lazy:
    outcome: unsound-init
    output: []
    steps: 33
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, alloc-env, alloc-env, init]
      - [deref]
      - [β_need]
      - [alloc-env, alloc-env, deref]
      - [alloc-env, alloc-env, init-env]
      - [deref]
      - [β_need]
      - [alloc-env, alloc-env, deref]
      - [deref]
      - [alloc-env, alloc-env, init-env]
      - [deref]
      - [arr_lazy]
      - [prj]
      - [β_need]
      - [alloc-env, deref]
      - [deref]
      - [arr_lazy]
  modest:
    outcome: unsound-init
    output: []
    steps: 33
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, alloc-env, alloc-env, arr_modest]
      - [deref]
      - [β_need]
      - [alloc-env, alloc-env, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [deref]
      - [β_need]
      - [alloc-env, alloc-env, deref]
      - [deref]
      - [alloc-env, alloc-env, arr_modest]
      - [deref]
      - [arr_modest]
      - [prj]
      - [β_need]
      - [alloc-env, deref]
      - [deref]
      - [arr_modest]
  full:
    outcome: answer
    value: "()"
    output:
      - "reached"
    steps: 42
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, alloc-env, alloc-env, arr_full]
      - [deref]
      - [β_need]
      - [alloc-env, alloc-env, deref]
      - [alloc-env, alloc-env, arr_full]
      - [deref]
      - [β_need]
      - [alloc-env, alloc-env, deref]
      - [deref]
      - [alloc-env, alloc-env, arr_full]
      - [deref]
      - [arr_full]
      - [β_need]
      - [alloc-env, deref]
      - [deref]
      - [arr_full]
      - [deref]
      - [arr_full]
      - [deref]
      - [deref]
      - [deref]
      - [deref]
      - [call]
      - [alloc-env, print]
      - [deref]
