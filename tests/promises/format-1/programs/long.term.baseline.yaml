# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  need:
    outcome: answer
    value: "55"
    output: []
    steps: 2616
    digest: "a1092a028d52c90b"
    rules:
      - [alloc, deref, β_need, alloc, deref, less, if-false, deref]
      - [β_need, lift, alloc, deref, subtract, deref, less, if-false]
      - [deref, β_need, lift, lift, alloc, deref, subtract, deref]
      - [less, if-false, deref, β_need, lift, lift, lift, alloc]
      - [deref, subtract, deref, less, if-false, deref, β_need, lift]
      - [lift, lift, lift, alloc, deref, subtract, deref, less]
      - [if-false, deref, β_need, lift, lift, lift, lift, lift]
      - [alloc, deref, subtract, deref, less, if-false, deref, β_need]
      - [lift, lift, lift, lift, lift, lift, alloc, deref]
      - [subtract, deref, less, if-false, deref, β_need, lift, lift]
      - [lift, lift, lift, lift, lift, alloc, deref, subtract]
      - [deref, less, if-false, deref, β_need, lift, lift, lift]
      - [lift, lift, lift, lift, lift, alloc, deref, subtract]
      - [deref, less, if-false, deref, β_need, lift, lift, lift]
      - [lift, lift, lift, lift, lift, lift, alloc, deref]
      - [subtract, deref, less, if-true, deref, deref, β_need, lift]
      - [lift, lift, lift, lift, lift, lift, lift, lift]
      - [alloc, deref, subtract, deref, less, if-true, deref, add]
      - [deref, β_need, lift, lift, lift, lift, lift, lift]
      - [lift, lift, alloc, deref, subtract, deref, less, if-true]
      - [deref, add, deref, β_need, lift, lift, lift, lift]
      - {repeat: 24, back: 86}
      - [if-true, deref, deref, β_need, lift, lift, lift, lift]
      - [lift, lift, lift, lift, alloc, deref, subtract, deref]
      - [less, if-true, deref, add, add, deref, β_need, lift]
      - {repeat: 41, back: 151}
      - [if-true, deref, deref, β_need, lift, lift, lift, lift]
      - {repeat: 26, back: 115}
      - [if-true, deref, add, add, deref, β_need, lift, lift]
      - {repeat: 53, back: 246}
      - {repeat: 37, back: 95}
      - {repeat: 28, back: 327}
      - [if-true, deref, deref, β_need, lift, lift, lift, lift]
      - [lift, lift, lift, alloc, deref, subtract, deref, less]
      - [if-true, deref, add, add, add, deref, β_need, lift]
      - {repeat: 66, back: 401}
      - {repeat: 85, back: 155}
      - {repeat: 41, back: 543}
      - [if-true, deref, deref, β_need, lift, lift, lift, lift]
      - {repeat: 24, back: 263}
      - [if-true, deref, add, add, add, deref, β_need, lift]
      - {repeat: 77, back: 644}
      - {repeat: 162, back: 243}
      - {repeat: 53, back: 875}
      - {repeat: 35, back: 332}
      - {repeat: 26, back: 951}
      - [if-true, deref, deref, β_need, lift, lift, lift, lift]
      - [lift, lift, alloc, deref, subtract, deref, less, if-true]
      - [deref, add, add, add, add, deref, β_need, lift]
      - {repeat: 87, back: 1031}
    checkpoints:
      1184: "d5dee0368d57b082"
      1231: "27afdc50db48e4db"
      1278: "2561af76a8a25fe2"
      1325: "5a4be4a1bbb5403d"
      1372: "f790e7109360595d"
      1419: "497f0261e45ed05c"
      1466: "fcbb7fe6e01f0d9b"
      1513: "8778760f149c8249"
      1560: "3db09ad66206b7a7"
      1607: "fbebccb223f952a8"
      1654: "043b5a8d4189b63b"
      1701: "7a70571999f17f9f"
      1748: "41c80e640856afc2"
      1795: "8f1512c1b9c202c1"
      1842: "c842cab656e78371"
      1889: "317b1a585bba208e"
      1936: "eb3d9c242f05d986"
      1983: "55bc5b4280244fbd"
      2030: "998b95efe0cc039d"
      2077: "44a5dad81ab0419e"
      2124: "c81985477e94f55e"
      2171: "4d44b247db46654c"
      2218: "6373f8fc0d2ae65a"
      2265: "7df948a57eb0389f"
      2312: "e4fb60c315e6fc29"
      2359: "d46c2ddf1fa57fa4"
      2406: "ab7d0c9d6651b1bb"
      2453: "dea3adf33b934c19"
      2500: "f753de887e6ca82c"
      2547: "430f9077e1d172fd"
      2594: "0d3beae9c952bf87"
