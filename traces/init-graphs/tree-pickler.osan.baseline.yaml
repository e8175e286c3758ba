# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: unsound-init
    output: []
    steps: 9
    rules:
      - [alloc_value, alloc-env_value, alloc-env_value, alloc-env_value, alloc-env_value, alloc-env_value, alloc-env_value, deref_value]
      - [deref_value]
  need:
    outcome: answer
    value: "([1; 1; 0; 7; 0; 8; 0], true)"
    output: []
    steps: 612
    digest: "06c55e363f339a27"
    rules:
      - [alloc, deref, alloc-env, alloc-env, alloc-env, alloc-env, alloc-env, alloc-env]
      - [alloc-env, alloc-env, arr_need, deref, deref, deref, deref, alloc-env]
      - [deref, deref, deref, call, alloc-env, deref, call, lift]
      - [lift, alloc-env, deref, deref, call, lift, lift, lift]
      - [alloc-env, deref, call, lift, lift, alloc-env, call, lift]
      - [alloc-env, call, alloc-env, deref, sequence, deref, sequence, deref]
      - [deref, deref, deref, match, lift, lift, alloc-env, deref]
      - [deref, call, lift, alloc-env, call, alloc-env, deref, match]
      - [alloc-env, lift, alloc-env, deref, match, lift, lift, alloc-env]
      - [deref, deref, call, lift, alloc-env, deref, match, lift]
      - [alloc-env, deref, call, alloc-env, deref, match, lift, lift]
      - [alloc-env, deref, deref, call, lift, alloc-env, lift, lift]
      - [lift, alloc-env, deref, call, alloc-env, deref, match, deref]
      - [deref, match, lift, lift, alloc-env, deref, deref, call]
      - [lift, alloc-env, lift, alloc-env, deref, match, lift, lift]
      - {repeat: 24, back: 49}
      - {repeat: 31, back: 61}
      - [deref, call, alloc-env, deref, match, deref, deref, call]
      - [alloc-env, deref, deref, deref, call, alloc-env, deref, match]
      - {repeat: 127, back: 127}
      - [deref, deref, deref, deref, deref, deref, match, lift]
      - [lift, lift, lift, alloc-env, deref, deref, call, lift]
      - [lift, lift, alloc-env, deref, match, lift, lift, lift]
      - [alloc-env, deref, equal, if-false, lift, lift, lift, lift]
      - [alloc-env, deref, match, lift, alloc-env, deref, deref, call]
      - [alloc-env, lift, alloc-env, deref, match, lift, alloc-env, deref]
      - [deref, call, alloc-env, lift, lift, alloc-env, deref, call]
      - [alloc-env, deref, match, deref, deref, match, lift, alloc-env]
      - [deref, deref, call, alloc-env, deref, match, alloc-env, deref]
      - [equal, if-false, lift, alloc-env, deref, match, lift, alloc-env]
      - {repeat: 36, back: 43}
      - [if-true, deref, deref, match, alloc-env, lift, alloc-env, deref]
      - [match, lift, alloc-env, deref, deref, call, alloc-env, lift]
      - [alloc-env, deref, match, lift, alloc-env, deref, deref, call]
      - [alloc-env, deref, match, alloc-env, deref, deref, deref, match]
      - {repeat: 38, back: 65}
      - [deref, deref, deref, deref, match, alloc-env, deref, deref]
      - [deref, deref, match, alloc-env, deref, deref, deref, match]
      - {repeat: 77, back: 82}
      - [lift, lift, lift, alloc-env, deref, deref, match, lift]
      - [lift, alloc-env, deref, deref, equal, deref, prj]
  lazy:
    outcome: answer
    value: "([1; 1; 0; 7; 0; 8; 0], true)"
    output: []
    steps: 612
    digest: "0264cf95e4b0888e"
    rules:
      - [alloc, deref, alloc-env, alloc-env, alloc-env, alloc-env, alloc-env, alloc-env]
      - [alloc-env, alloc-env, init, deref, deref, deref, deref, alloc-env]
      - [deref, deref, deref, call, alloc-env, deref, call, lift]
      - [lift, alloc-env, deref, deref, call, lift, lift, lift]
      - [alloc-env, deref, call, lift, lift, alloc-env, call, lift]
      - [alloc-env, call, alloc-env, deref, sequence, deref, sequence, deref]
      - [deref, deref, deref, match, lift, lift, alloc-env, deref]
      - [deref, call, lift, alloc-env, call, alloc-env, deref, match]
      - [alloc-env, lift, alloc-env, deref, match, lift, lift, alloc-env]
      - [deref, deref, call, lift, alloc-env, deref, match, lift]
      - [alloc-env, deref, call, alloc-env, deref, match, lift, lift]
      - [alloc-env, deref, deref, call, lift, alloc-env, lift, lift]
      - [lift, alloc-env, deref, call, alloc-env, deref, match, deref]
      - [deref, match, lift, lift, alloc-env, deref, deref, call]
      - [lift, alloc-env, lift, alloc-env, deref, match, lift, lift]
      - {repeat: 24, back: 49}
      - {repeat: 31, back: 61}
      - [deref, call, alloc-env, deref, match, deref, deref, call]
      - [alloc-env, deref, deref, deref, call, alloc-env, deref, match]
      - {repeat: 127, back: 127}
      - [deref, deref, deref, deref, deref, deref, match, lift]
      - [lift, lift, lift, alloc-env, deref, deref, call, lift]
      - [lift, lift, alloc-env, deref, match, lift, lift, lift]
      - [alloc-env, deref, equal, if-false, lift, lift, lift, lift]
      - [alloc-env, deref, match, lift, alloc-env, deref, deref, call]
      - [alloc-env, lift, alloc-env, deref, match, lift, alloc-env, deref]
      - [deref, call, alloc-env, lift, lift, alloc-env, deref, call]
      - [alloc-env, deref, match, deref, deref, match, lift, alloc-env]
      - [deref, deref, call, alloc-env, deref, match, alloc-env, deref]
      - [equal, if-false, lift, alloc-env, deref, match, lift, alloc-env]
      - {repeat: 36, back: 43}
      - [if-true, deref, deref, match, alloc-env, lift, alloc-env, deref]
      - [match, lift, alloc-env, deref, deref, call, alloc-env, lift]
      - [alloc-env, deref, match, lift, alloc-env, deref, deref, call]
      - [alloc-env, deref, match, alloc-env, deref, deref, deref, match]
      - {repeat: 38, back: 65}
      - [deref, deref, deref, deref, match, alloc-env, deref, deref]
      - [deref, deref, match, alloc-env, deref, deref, deref, match]
      - {repeat: 77, back: 82}
      - [lift, lift, lift, alloc-env, deref, deref, match, lift]
      - [lift, alloc-env, deref, deref, equal, deref, prj]
  modest:
    outcome: answer
    value: "([1; 1; 0; 7; 0; 8; 0], true)"
    output: []
    steps: 612
    digest: "16c8cb62bd2fb8a0"
    rules:
      - [alloc, deref, alloc-env, alloc-env, alloc-env, alloc-env, alloc-env, alloc-env]
      - [alloc-env, alloc-env, arr_modest, deref, deref, deref, deref, alloc-env]
      - [deref, deref, deref, call, alloc-env, deref, call, lift]
      - [lift, alloc-env, deref, deref, call, lift, lift, lift]
      - [alloc-env, deref, call, lift, lift, alloc-env, call, lift]
      - [alloc-env, call, alloc-env, deref, sequence, deref, sequence, deref]
      - [deref, deref, deref, match, lift, lift, alloc-env, deref]
      - [deref, call, lift, alloc-env, call, alloc-env, deref, match]
      - [alloc-env, lift, alloc-env, deref, match, lift, lift, alloc-env]
      - [deref, deref, call, lift, alloc-env, deref, match, lift]
      - [alloc-env, deref, call, alloc-env, deref, match, lift, lift]
      - [alloc-env, deref, deref, call, lift, alloc-env, lift, lift]
      - [lift, alloc-env, deref, call, alloc-env, deref, match, deref]
      - [deref, match, lift, lift, alloc-env, deref, deref, call]
      - [lift, alloc-env, lift, alloc-env, deref, match, lift, lift]
      - {repeat: 24, back: 49}
      - {repeat: 31, back: 61}
      - [deref, call, alloc-env, deref, match, deref, deref, call]
      - [alloc-env, deref, deref, deref, call, alloc-env, deref, match]
      - {repeat: 127, back: 127}
      - [deref, deref, deref, deref, deref, deref, match, lift]
      - [lift, lift, lift, alloc-env, deref, deref, call, lift]
      - [lift, lift, alloc-env, deref, match, lift, lift, lift]
      - [alloc-env, deref, equal, if-false, lift, lift, lift, lift]
      - [alloc-env, deref, match, lift, alloc-env, deref, deref, call]
      - [alloc-env, lift, alloc-env, deref, match, lift, alloc-env, deref]
      - [deref, call, alloc-env, lift, lift, alloc-env, deref, call]
      - [alloc-env, deref, match, deref, deref, match, lift, alloc-env]
      - [deref, deref, call, alloc-env, deref, match, alloc-env, deref]
      - [equal, if-false, lift, alloc-env, deref, match, lift, alloc-env]
      - {repeat: 36, back: 43}
      - [if-true, deref, deref, match, alloc-env, lift, alloc-env, deref]
      - [match, lift, alloc-env, deref, deref, call, alloc-env, lift]
      - [alloc-env, deref, match, lift, alloc-env, deref, deref, call]
      - [alloc-env, deref, match, alloc-env, deref, deref, deref, match]
      - {repeat: 38, back: 65}
      - [deref, deref, deref, deref, match, alloc-env, deref, deref]
      - [deref, deref, match, alloc-env, deref, deref, deref, match]
      - {repeat: 77, back: 82}
      - [lift, lift, lift, alloc-env, deref, deref, match, lift]
      - [lift, alloc-env, deref, deref, equal, deref, prj]
  full:
    outcome: answer
    value: "([1; 1; 0; 7; 0; 8; 0], true)"
    output: []
    steps: 604
    digest: "2f426945e38ea59c"
    rules:
      - [alloc, deref, alloc-env, alloc-env, alloc-env, alloc-env, alloc-env, alloc-env]
      - [alloc-env, alloc-env, arr_full, alloc-env, deref, deref, deref, call]
      - [alloc-env, deref, call, lift, lift, alloc-env, deref, deref]
      - [call, lift, lift, lift, alloc-env, deref, call, lift]
      - [lift, alloc-env, call, lift, alloc-env, call, alloc-env, deref]
      - [sequence, deref, sequence, deref, deref, match, lift, lift]
      - [alloc-env, deref, deref, call, lift, alloc-env, call, alloc-env]
      - [deref, match, alloc-env, lift, alloc-env, deref, match, lift]
      - [lift, alloc-env, deref, deref, call, lift, alloc-env, deref]
      - [match, lift, alloc-env, deref, call, alloc-env, deref, match]
      - [lift, lift, alloc-env, deref, deref, call, lift, alloc-env]
      - [lift, lift, lift, alloc-env, deref, call, alloc-env, deref]
      - [match, deref, deref, match, lift, lift, alloc-env, deref]
      - [deref, call, lift, alloc-env, lift, alloc-env, deref, match]
      - {repeat: 26, back: 49}
      - {repeat: 31, back: 61}
      - [deref, call, alloc-env, deref, match, deref, deref, call]
      - [alloc-env, deref, deref, deref, call, alloc-env, deref, match]
      - {repeat: 127, back: 127}
      - [deref, deref, deref, deref, deref, match, lift, lift]
      - [lift, lift, alloc-env, deref, deref, call, lift, lift]
      - [lift, alloc-env, deref, match, lift, lift, lift, alloc-env]
      - [deref, equal, if-false, lift, lift, lift, lift, alloc-env]
      - [deref, match, lift, alloc-env, deref, deref, call, alloc-env]
      - [lift, alloc-env, deref, match, lift, alloc-env, deref, deref]
      - [call, alloc-env, lift, lift, alloc-env, deref, call, alloc-env]
      - [deref, match, deref, deref, match, lift, alloc-env, deref]
      - [deref, call, alloc-env, deref, match, alloc-env, deref, equal]
      - [if-false, lift, alloc-env, deref, match, lift, alloc-env, deref]
      - {repeat: 35, back: 43}
      - [if-true, deref, deref, match, alloc-env, lift, alloc-env, deref]
      - [match, lift, alloc-env, deref, deref, call, alloc-env, lift]
      - [alloc-env, deref, match, lift, alloc-env, deref, deref, call]
      - [alloc-env, deref, match, alloc-env, deref, deref, deref, match]
      - {repeat: 38, back: 65}
      - [deref, deref, deref, deref, match, alloc-env, deref, deref]
      - [deref, deref, match, alloc-env, deref, deref, deref, match]
      - {repeat: 77, back: 82}
      - [lift, lift, lift, alloc-env, deref, deref, match, lift]
      - [lift, alloc-env, deref, deref, equal, deref]
  init-graphs:
    outcome: answer
    value: "([1; 1; 0; 7; 0; 8; 0], true)"
    output: []
    steps: 936
    digest: "21e16126274f3dec"
    rules:
      - [alloc, deref, sequence, alloc-env, deref, sequence, alloc-env, deref]
      - [sequence, alloc-env, deref, sequence, alloc-env, deref, sequence, alloc-env]
      - [alloc-env, deref, deref, deref, call, alloc-env, deref, sequence]
      - [deref, call, lift, lift, alloc-env, deref, sequence, deref]
      - [deref, call, lift, lift, lift, alloc-env, deref, sequence]
      - [deref, call, lift, lift, alloc-env, deref, sequence, call]
      - [lift, alloc-env, deref, sequence, call, alloc-env, deref, sequence]
      - [deref, sequence, deref, sequence, deref, sequence, deref, sequence]
      - [deref, deref, sequence, alloc-env, deref, sequence, alloc-env, deref]
      - [match, lift, lift, alloc-env, deref, sequence, deref, deref]
      - [call, lift, alloc-env, deref, sequence, call, alloc-env, deref]
      - [sequence, deref, match, alloc-env, deref, sequence, lift, alloc-env]
      - [deref, match, lift, lift, alloc-env, deref, sequence, deref]
      - [deref, call, lift, alloc-env, deref, sequence, deref, match]
      - [lift, alloc-env, deref, sequence, deref, sequence, deref, call]
      - [alloc-env, deref, sequence, deref, match, lift, lift, alloc-env]
      - [deref, sequence, deref, deref, call, lift, alloc-env, deref]
      - [sequence, lift, lift, lift, alloc-env, deref, call, alloc-env]
      - [deref, sequence, deref, match, deref, deref, sequence, deref]
      - [match, lift, lift, alloc-env, deref, sequence, deref, deref]
      - [call, lift, alloc-env, deref, sequence, lift, alloc-env, deref]
      - {repeat: 41, back: 71}
      - [alloc-env, deref, match, lift, lift, alloc-env, deref, sequence]
      - {repeat: 35, back: 87}
      - [deref, call, alloc-env, deref, sequence, deref, match, deref]
      - [deref, sequence, deref, call, alloc-env, deref, sequence, deref]
      - [deref, deref, sequence, deref, call, alloc-env, deref, sequence]
      - {repeat: 189, back: 187}
      - [deref, deref, sequence, deref, deref, sequence, deref, deref]
      - [sequence, alloc-env, deref, deref, match, lift, lift, lift]
      - [lift, alloc-env, deref, sequence, deref, deref, call, lift]
      - [lift, lift, alloc-env, deref, sequence, deref, match, lift]
      - [lift, lift, alloc-env, deref, sequence, deref, sequence, deref]
      - [equal, if-false, lift, lift, lift, lift, alloc-env, deref]
      - [match, lift, alloc-env, deref, sequence, deref, deref, call]
      - [alloc-env, deref, sequence, lift, alloc-env, deref, match, lift]
      - [alloc-env, deref, sequence, deref, deref, call, alloc-env, deref]
      - [sequence, lift, lift, alloc-env, deref, call, alloc-env, deref]
      - [sequence, deref, match, deref, deref, sequence, deref, match]
      - [lift, alloc-env, deref, sequence, deref, deref, call, alloc-env]
      - [deref, sequence, deref, match, alloc-env, deref, sequence, deref]
      - [sequence, deref, equal, if-false, lift, alloc-env, deref, match]
      - {repeat: 58, back: 63}
      - [if-true, deref, deref, sequence, deref, match, alloc-env, deref]
      - [sequence, deref, sequence, lift, alloc-env, deref, match, lift]
      - [alloc-env, deref, sequence, deref, deref, call, alloc-env, deref]
      - [sequence, lift, alloc-env, deref, match, lift, alloc-env, deref]
      - [sequence, deref, deref, call, alloc-env, deref, sequence, deref]
      - [match, alloc-env, deref, sequence, deref, sequence, deref, deref]
      - {repeat: 24, back: 46}
    checkpoints:
      715: "7e1d24cc6d0d7ac6"
      723: "98ef09fefca3693b"
      731: "26ff184d40558086"
      739: "0739cdb03a014b31"
      747: "685226d391f56b62"
      755: "066d845b0c91fa4a"
      763: "4959374bcdccd6ca"
      771: "a30fe99c3be65048"
      779: "41129c89ca2087ac"
      787: "b6bf3aabb5b0061e"
      795: "db5230eba09fd030"
      803: "fe56d80c076df267"
      811: "dbd3a1003a159415"
      819: "597428d5a96ca0da"
      827: "e24656bb43f54581"
      835: "9f9da724ec04e6fa"
      843: "9b807e3d9c1af0c6"
      851: "0fa2b2f1592c7396"
      859: "04a8d3103eb89e47"
      867: "464165b3e20b5887"
      875: "0c4a209888e26ce7"
      883: "0949363eaa91cb9d"
      891: "66b6d7fe43f0c755"
      899: "75d18d03647ec340"
      907: "ba366f51825bbbcc"
      915: "31cae2b1dd69ea46"
      923: "6c8c623a5d8bf122"
      931: "67ac6b6e48338a7a"
