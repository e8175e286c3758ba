# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  lyre-eager:
    outcome: answer
    value: "(\"folder\", [(7, \"a\")], [(\"folder\", [(8, \"b\")], [])])"
    output:
      - "[1; 7; \"a\"; 0; 1; 1; 8; \"b\"; 0; 0; 0]"
    steps: 1598
    digest: "4de5d1546d616f12"
    rules:
      - [alloc, ref, alloc, let, alloc, location, structure, location]
      - [rename, structure, location, rename, sum, structure, location, sum]
      - ["freeze*", freeze, hide, location, rename, structure, location, sum]
      - ["freeze*", freeze, hide, location, rename, location, rename, hide]
      - [sum, structure, structure, location, sum, "freeze*", freeze, hide]
      - [location, rename, sum, location, rename, sum, "freeze*", freeze]
      - [hide, close, location, location, location, sequence, location, location]
      - [location, sequence, location, sequence, location, location, sequence, location]
      - [location, sequence, alloc, location, location, location, sequence, location]
      - [location, sequence, location, sequence, location, sequence, location, sequence]
      - [location, sequence, location, location, sequence, location, location, sequence]
      - [alloc, location, location, location, sequence, location, location, sequence]
      - [location, location, sequence, location, location, sequence, location, location]
      - [sequence, location, projection, location, call, alloc, location, match]
      - [alloc, location, location, call, alloc, location, match, alloc]
      - [location, location, call, alloc, location, match, alloc, location]
      - [location, location, call, alloc, location, match, alloc, location]
      - [location, location, call, alloc, location, match, alloc, location]
      - [location, call, alloc, location, match, alloc, location, location]
      - [location, call, alloc, location, match, alloc, location, match]
      - [alloc, location, location, call, alloc, location, match, alloc]
      - [location, location, location, get, location, call, alloc, location]
      - [call, alloc, location, match, location, assign, set, sequence]
      - [sequence, location, location, call, alloc, location, match, alloc]
      - {repeat: 24, back: 57}
      - [location, location, get, location, call, alloc, location, call]
      - [alloc, location, match, alloc, location, location, location, call]
      - {repeat: 28, back: 58}
      - [location, get, location, call, alloc, location, call, alloc]
      - [location, match, alloc, location, location, location, call, alloc]
      - [location, call, alloc, location, match, alloc, location, location]
      - [location, call, alloc, location, call, alloc, location, match]
      - [location, assign, set, sequence, sequence, location, location, location]
      - [call, alloc, location, match, alloc, location, match, location]
      - {repeat: 40, back: 56}
      - {repeat: 32, back: 121}
      - [match, alloc, location, location, call, alloc, location, match]
      - {repeat: 46, back: 75}
      - {repeat: 33, back: 207}
      - {repeat: 58, back: 345}
      - {repeat: 44, back: 124}
      - {repeat: 49, back: 135}
      - {repeat: 64, back: 102}
      - {repeat: 65, back: 455}
      - {repeat: 62, back: 222}
      - {repeat: 60, back: 510}
      - {repeat: 76, back: 344}
      - {repeat: 108, back: 129}
      - {repeat: 133, back: 262}
      - {repeat: 28, back: 916}
    checkpoints:
      1226: "c40ce5bf3bd3a8c9"
      1238: "097a82e79aba2cc8"
      1250: "6cebcd53eda4e960"
      1262: "d6171ccf08d6eae4"
      1274: "4af1217c07862d26"
      1286: "e6425bcc40c39d39"
      1298: "7b758b731df4d78a"
      1310: "0acb418138d010e2"
      1322: "9132fd90c11297b6"
      1334: "308139a3a5cad13d"
      1346: "fa70447345a636e2"
      1358: "b3791dca4407b88a"
      1370: "61725285f3c2a36c"
      1382: "b59f325c104c78b8"
      1394: "076f7a55370ced84"
      1406: "620bd1645e036a01"
      1418: "d10a1e14abcde36b"
      1430: "23032750a43be18b"
      1442: "9f3ef1e3e831432e"
      1454: "4cb462e06e3b387f"
      1466: "8a55874391863f04"
      1478: "884337f42b2b4973"
      1490: "75a71bbd61c2e7bf"
      1502: "5a4b6a3e04a7b300"
      1514: "d1251c0651a3a362"
      1526: "e9dec8477eb34b3b"
      1538: "1473e699024bcff3"
      1550: "cc8dae20e77a8f01"
      1562: "9afd1b73a24f2314"
      1574: "891b06e30ba754d7"
      1586: "8c31ce006d516b67"
  lyre-objects:
    outcome: unsound-init
    output: []
    steps: 113
    rules:
      - [alloc, ref]
      - [alloc, let]
      - [alloc, location]
      - [structure]
      - [location]
      - [rename]
      - [structure]
      - [location]
      - [rename]
      - [sum]
      - [structure]
      - [location]
      - [sum]
      - ["freeze*"]
      - [freeze]
      - [hide]
      - [location]
      - [rename]
      - [structure]
      - [location]
      - [sum]
      - ["freeze*"]
      - [freeze]
      - [hide]
      - [location]
      - [rename]
      - [location]
      - [rename]
      - [hide]
      - [sum]
      - [structure]
      - [structure]
      - [location]
      - [sum]
      - ["freeze*"]
      - [freeze]
      - [hide]
      - [location]
      - [rename]
      - [sum]
      - [location]
      - [rename]
      - [sum]
      - ["freeze*"]
      - [freeze]
      - [hide]
      - [close]
      - [location]
      - [projection]
      - [before]
      - [trigger]
      - [before]
      - [location]
      - [location]
      - [location]
      - [sequence]
      - [before]
      - [ready, location]
      - [location]
      - [location]
      - [sequence]
      - [before]
      - [ready, location]
      - [sequence]
      - [before]
      - [ready, ready, location]
      - [location]
      - [location]
      - [sequence]
      - [before]
      - [ready, ready, location]
      - [location]
      - [location]
      - [sequence]
      - [before]
      - [ready, alloc, location]
      - [location]
      - [location]
      - [sequence]
      - [before]
      - [ready, ready, location]
      - [location]
      - [location]
      - [sequence]
      - [before]
      - [ready, location]
      - [sequence]
      - [before]
      - [before]
      - [ready, ready, location]
      - [location]
      - [location]
      - [sequence]
      - [before]
      - [ready, before]
      - [before]
  lyre-lazy-record:
    outcome: answer
    value: "(\"folder\", [(7, \"a\")], [(\"folder\", [(8, \"b\")], [])])"
    output:
      - "[1; 7; \"a\"; 0; 1; 1; 8; \"b\"; 0; 0; 0]"
    steps: 1583
    digest: "59d4e5f53844f441"
    rules:
      - [alloc, ref, alloc, let, alloc, location, structure, location]
      - [rename, structure, location, rename, sum, structure, location, sum]
      - ["freeze*", freeze, hide, location, rename, structure, location, sum]
      - ["freeze*", freeze, hide, location, rename, location, rename, hide]
      - [sum, structure, structure, location, sum, "freeze*", freeze, hide]
      - [location, rename, sum, location, rename, sum, "freeze*", freeze]
      - [hide, close, location, projection, location, location, call, alloc]
      - [location, match, alloc, location, location, call, alloc, location]
      - [match, alloc, location, location, location, location, location, call]
      - [alloc, location, match, alloc, location, ready, location, location]
      - [location, location, location, call, alloc, location, match, alloc]
      - [location, location, location, call, alloc, location, match, alloc]
      - [location, alloc, location, location, location, location, location, location]
      - [call, alloc, location, match, alloc, location, location, location]
      - [call, alloc, location, match, alloc, location, match, alloc]
      - [location, location, call, alloc, location, match, alloc, location]
      - [location, location, get, location, call, alloc, location, call]
      - [alloc, location, match, location, assign, set, sequence, sequence]
      - [location, location, location, location, location, call, alloc, location]
      - [match, alloc, location, location, location, call, alloc, location]
      - [match, alloc, location, location, location, location, location, location]
      - [location, call, alloc, location, match, alloc, location, location]
      - [location, call, alloc, location, match, alloc, location, location]
      - [location, get, location, call, alloc, location, call, alloc]
      - [location, match, alloc, location, location, location, call, alloc]
      - [location, call, alloc, location, match, location, assign, set]
      - [sequence, sequence, location, location, location, location, location, location]
      - {repeat: 37, back: 48}
      - [alloc, location, location, location, call, alloc, location, call]
      - [alloc, location, match, location, assign, set, sequence, sequence]
      - [location, location, location, call, alloc, location, match, alloc]
      - [location, match, location, location, call, alloc, location, match]
      - {repeat: 35, back: 56}
      - [alloc, location, location, location, call, alloc, location, call]
      - [alloc, location, match, location, assign, set, sequence, sequence]
      - {repeat: 43, back: 240}
      - {repeat: 33, back: 81}
      - [alloc, location, location, location, call, alloc, location, call]
      - {repeat: 28, back: 284}
      - [call, alloc, location, match, alloc, location, location, location]
      - {repeat: 29, back: 23}
      - {repeat: 65, back: 127}
      - [alloc, location, location, location, call, alloc, location, call]
      - [alloc, location, match, location, assign, set, sequence, sequence]
      - {repeat: 33, back: 135}
      - {repeat: 64, back: 102}
      - {repeat: 33, back: 113}
      - {repeat: 76, back: 98}
      - {repeat: 78, back: 519}
      - {repeat: 76, back: 344}
    checkpoints:
      947: "a5e9c86801afe436"
      968: "24f436b31b90e637"
      989: "216a89d08d38f548"
      1010: "e270cf73f1041456"
      1031: "ee34dbaa2ee6953e"
      1052: "e80cac74b9e05f31"
      1073: "6f6eaf8543aaeaa2"
      1094: "cfa5576599f77de9"
      1115: "cc049e71a678b6d9"
      1136: "a3a3980b6d3e109e"
      1157: "d971f72f5718bbe4"
      1178: "fdc7f4d852b03da6"
      1199: "7f2887dc2085dcb9"
      1220: "03a636c9de4d0a9e"
      1241: "7414adbea7a4634e"
      1262: "d159231c1a74a7b1"
      1283: "3db46cc9a530200c"
      1304: "481369a22b5d080f"
      1325: "3a737ccee5b9ac45"
      1346: "7994b4dc60f3fd52"
      1367: "b5f043e692ebbb07"
      1388: "33e5ab4c4ecfb566"
      1409: "672a3637d16d125e"
      1430: "f659a7518cb8f26c"
      1451: "d6a04eb29ac79baf"
      1472: "96bef92afef89ae2"
      1493: "51e338b70ee28319"
      1514: "2a3670ab44f992da"
      1535: "90899a46ab6a6eac"
      1556: "f004dc19b713e7ca"
      1577: "52fdfb3fe11523c0"
  lyre-top-down:
    outcome: answer
    value: "(\"folder\", [(7, \"a\")], [(\"folder\", [(8, \"b\")], [])])"
    output:
      - "[1; 7; \"a\"; 0; 1; 1; 8; \"b\"; 0; 0; 0]"
    steps: 1625
    digest: "2f0178a1cdca0515"
    rules:
      - [alloc, ref, alloc, let, alloc, location, structure, location]
      - [rename, structure, location, rename, sum, structure, location, sum]
      - ["freeze*", freeze, hide, location, rename, structure, location, sum]
      - ["freeze*", freeze, hide, location, rename, location, rename, hide]
      - [sum, structure, structure, location, sum, "freeze*", freeze, hide]
      - [location, rename, sum, location, rename, sum, "freeze*", freeze]
      - [hide, close, location, projection, before, location, location, location]
      - [sequence, before, location, location, location, sequence, before, location]
      - [location, location, sequence, before, location, location, location, sequence]
      - [before, alloc, location, location, location, sequence, before, location]
      - [location, location, sequence, before, ready, location, sequence, before]
      - [location, location, location, sequence, before, location, location, location]
      - [sequence, before, alloc, location, location, location, sequence, before]
      - [location, location, location, sequence, before, location, location, location]
      - [sequence, before, location, location, location, sequence, before, location]
      - [location, location, sequence, ready, location, location, call, alloc]
      - [location, match, alloc, location, location, call, alloc, location]
      - [match, alloc, location, location, location, call, alloc, location]
      - [match, alloc, location, location, location, location, call, alloc]
      - [location, match, alloc, location, location, location, call, alloc]
      - [location, match, alloc, location, location, location, call, alloc]
      - [location, match, alloc, location, location, location, call, alloc]
      - [location, match, alloc, location, match, alloc, location, location]
      - [call, alloc, location, match, alloc, location, location, location]
      - [get, location, call, alloc, location, call, alloc, location]
      - [match, location, assign, set, sequence, sequence, location, location]
      - {repeat: 31, back: 59}
      - [location, location, get, location, call, alloc, location, call]
      - [alloc, location, match, alloc, location, location, location, call]
      - {repeat: 30, back: 60}
      - [get, location, call, alloc, location, call, alloc, location]
      - [match, alloc, location, location, location, call, alloc, location]
      - {repeat: 29, back: 55}
      - [match, location, location, call, alloc, location, match, alloc]
      - {repeat: 34, back: 56}
      - {repeat: 33, back: 122}
      - [match, alloc, location, location, call, alloc, location, match]
      - {repeat: 46, back: 76}
      - {repeat: 34, back: 209}
      - [call, alloc, location, match, alloc, location, location, location]
      - {repeat: 29, back: 23}
      - {repeat: 65, back: 125}
      - [alloc, location, location, location, call, alloc, location, call]
      - [alloc, location, match, location, assign, set, sequence, sequence]
      - {repeat: 33, back: 135}
      - {repeat: 64, back: 102}
      - {repeat: 33, back: 113}
      - {repeat: 76, back: 98}
      - {repeat: 78, back: 512}
      - {repeat: 76, back: 344}
    checkpoints:
      992: "6a0fb1a4fa3ed36f"
      1013: "467948c599fa0eea"
      1034: "d32e03f6d0da4248"
      1055: "143fecffcf3ca486"
      1076: "1a1fb2c0d757ed7e"
      1097: "d631a05c76290d28"
      1118: "b3fa5b27ac492084"
      1139: "880057a674b5c051"
      1160: "6f1028e33dae39ec"
      1181: "63035097d3bbd50c"
      1202: "d5dbb2d14694b409"
      1223: "0e9b7db6a9706ceb"
      1244: "5ddc9d425d79454d"
      1265: "626da87d27bb3ce6"
      1286: "7625107c70c2038e"
      1307: "f6b05a30b99019d1"
      1328: "789711df33857f14"
      1349: "6a853ad8ec71d81a"
      1370: "80ed69f929cc5ef0"
      1391: "6f58508466c3ad74"
      1412: "1a54c2f586fcaa58"
      1433: "c91728719593944c"
      1454: "1d1318d34619d83c"
      1475: "234b6a6f23794a18"
      1496: "2c1d62d64e1de728"
      1517: "abf1475b41f8c803"
      1538: "f8795a465d59372f"
      1559: "357e107b830b7aba"
      1580: "940999ad44aac6ba"
      1601: "6f6d1bb90524db9f"
      1622: "c4383f25fa08156a"
  lyre-trigger:
    outcome: answer
    value: "(\"folder\", [(7, \"a\")], [(\"folder\", [(8, \"b\")], [])])"
    output:
      - "[1; 7; \"a\"; 0; 1; 1; 8; \"b\"; 0; 0; 0]"
    steps: 1628
    digest: "9d258daa09ffdbe1"
    rules:
      - [alloc, ref, alloc, let, alloc, location, structure, location]
      - [rename, structure, location, rename, sum, structure, location, sum]
      - ["freeze*", freeze, hide, location, rename, structure, location, sum]
      - ["freeze*", freeze, hide, location, rename, location, rename, hide]
      - [sum, structure, structure, location, sum, "freeze*", freeze, hide]
      - [location, rename, sum, location, rename, sum, "freeze*", freeze]
      - [hide, close, location, projection, trigger, location, sequence, triggered]
      - [location, location, location, sequence, triggered, location, location, location]
      - [sequence, triggered, location, location, location, sequence, triggered, location]
      - [location, location, sequence, triggered, alloc, location, location, location]
      - [sequence, triggered, location, location, location, sequence, triggered, ready]
      - {repeat: 24, back: 25}
      - [location, location, location, sequence, triggered, location, location, location]
      - [sequence, triggered, location, location, location, sequence, ready, location]
      - [location, call, alloc, location, match, alloc, location, location]
      - [call, alloc, location, match, alloc, location, location, location]
      - [call, alloc, location, match, alloc, location, location, location]
      - [location, call, alloc, location, match, alloc, location, location]
      - [location, call, alloc, location, match, alloc, location, location]
      - [location, call, alloc, location, match, alloc, location, location]
      - [location, call, alloc, location, match, alloc, location, match]
      - [alloc, location, location, call, alloc, location, match, alloc]
      - [location, location, location, get, location, call, alloc, location]
      - [call, alloc, location, match, location, assign, set, sequence]
      - [sequence, location, location, location, call, alloc, location, match]
      - {repeat: 26, back: 59}
      - [location, location, get, location, call, alloc, location, call]
      - [alloc, location, match, alloc, location, location, location, call]
      - {repeat: 30, back: 60}
      - [get, location, call, alloc, location, call, alloc, location]
      - [match, alloc, location, location, location, call, alloc, location]
      - {repeat: 29, back: 55}
      - [match, location, location, call, alloc, location, match, alloc]
      - {repeat: 34, back: 56}
      - {repeat: 33, back: 122}
      - [match, alloc, location, location, call, alloc, location, match]
      - {repeat: 46, back: 76}
      - {repeat: 34, back: 209}
      - [call, alloc, location, match, alloc, location, location, location]
      - {repeat: 29, back: 23}
      - {repeat: 65, back: 125}
      - [alloc, location, location, location, call, alloc, location, call]
      - [alloc, location, match, location, assign, set, sequence, sequence]
      - {repeat: 33, back: 135}
      - {repeat: 64, back: 102}
      - {repeat: 33, back: 113}
      - {repeat: 76, back: 98}
      - {repeat: 78, back: 512}
      - {repeat: 76, back: 344}
      - {repeat: 108, back: 129}
    checkpoints:
      1100: "2967b2b47d9fa77a"
      1118: "324ad85635eece8d"
      1136: "506d75a859f49294"
      1154: "85cd973f17e55ff5"
      1172: "c43414d0a44e9eaf"
      1190: "90aa35c925962c96"
      1208: "a6b281dc0a1c3e69"
      1226: "5ce2b1abaa5fc0b1"
      1244: "5f508c5d886743db"
      1262: "6e61c0a3d0dfe0eb"
      1280: "5d263821f1cf7a65"
      1298: "d8935b6f293f9746"
      1316: "935e0393a7f8bb3b"
      1334: "851441d329411e89"
      1352: "4ae927e2d86dd563"
      1370: "4b804deda23ad8a4"
      1388: "77c84031bac28b98"
      1406: "46179959b499eca9"
      1424: "eda24edf95320465"
      1442: "364ed068b6da0f5d"
      1460: "3d427fa5461bf93a"
      1478: "edba169e383c5902"
      1496: "40edc128ee18c227"
      1514: "f8a6e6d32b3ad2a1"
      1532: "b5dfd0d3a6d73adf"
      1550: "49a3e353375c861a"
      1568: "c6190beef046c498"
      1586: "e33a875745ce0d94"
      1604: "68cd5d678a898733"
      1622: "83eca9ea0f346a8e"
  lyre-lazy-field:
    outcome: answer
    value: "(\"folder\", [(7, \"a\")], [(\"folder\", [(8, \"b\")], [])])"
    output:
      - "[1; 7; \"a\"; 0; 1; 1; 8; \"b\"; 0; 0; 0]"
    steps: 1582
    digest: "7629b80a9699aa1c"
    rules:
      - [alloc, ref, alloc, let, alloc, location, structure, location]
      - [rename, structure, location, rename, sum, structure, location, sum]
      - ["freeze*", freeze, hide, location, rename, structure, location, sum]
      - ["freeze*", freeze, hide, location, rename, location, rename, hide]
      - [sum, structure, structure, location, sum, "freeze*", freeze, hide]
      - [location, rename, sum, location, rename, sum, "freeze*", freeze]
      - [hide, close, location, projection, location, location, call, alloc]
      - [location, match, alloc, location, location, call, alloc, location]
      - [match, alloc, location, location, location, location, location, call]
      - [alloc, location, match, alloc, location, ready, location, location]
      - [location, location, location, call, alloc, location, match, alloc]
      - [location, location, location, call, alloc, location, match, alloc]
      - [location, alloc, location, location, location, location, location, location]
      - [call, alloc, location, match, alloc, location, location, location]
      - [call, alloc, location, match, alloc, location, match, alloc]
      - [location, location, call, alloc, location, match, alloc, location]
      - [location, location, get, location, call, alloc, location, call]
      - [alloc, location, match, location, assign, set, sequence, sequence]
      - [location, location, location, location, location, call, alloc, location]
      - [match, alloc, location, location, location, call, alloc, location]
      - [match, alloc, location, location, location, location, location, location]
      - [location, call, alloc, location, match, alloc, location, location]
      - [location, call, alloc, location, match, alloc, location, location]
      - [location, get, location, call, alloc, location, call, alloc]
      - [location, match, alloc, location, location, location, call, alloc]
      - [location, call, alloc, location, match, location, assign, set]
      - [sequence, sequence, location, location, location, location, location, location]
      - {repeat: 37, back: 48}
      - [alloc, location, location, location, call, alloc, location, call]
      - [alloc, location, match, location, assign, set, sequence, sequence]
      - [location, location, location, call, alloc, location, match, alloc]
      - [location, match, location, location, call, alloc, location, match]
      - {repeat: 35, back: 56}
      - [alloc, location, location, location, call, alloc, location, call]
      - [alloc, location, match, location, assign, set, sequence, sequence]
      - {repeat: 43, back: 240}
      - {repeat: 33, back: 81}
      - [alloc, location, location, location, call, alloc, location, call]
      - {repeat: 28, back: 284}
      - [call, alloc, location, match, alloc, location, location, location]
      - {repeat: 29, back: 23}
      - {repeat: 65, back: 127}
      - [alloc, location, location, location, call, alloc, location, call]
      - [alloc, location, match, location, assign, set, sequence, sequence]
      - {repeat: 33, back: 135}
      - {repeat: 64, back: 102}
      - {repeat: 33, back: 113}
      - {repeat: 76, back: 98}
      - {repeat: 78, back: 519}
      - {repeat: 76, back: 344}
    checkpoints:
      947: "a5e9c86801afe436"
      968: "24f436b31b90e637"
      989: "216a89d08d38f548"
      1010: "e270cf73f1041456"
      1031: "ee34dbaa2ee6953e"
      1052: "e80cac74b9e05f31"
      1073: "6f6eaf8543aaeaa2"
      1094: "cfa5576599f77de9"
      1115: "cc049e71a678b6d9"
      1136: "a3a3980b6d3e109e"
      1157: "d971f72f5718bbe4"
      1178: "fdc7f4d852b03da6"
      1199: "7f2887dc2085dcb9"
      1220: "7c5c9abdb54576ea"
      1241: "ab202d34c304cf63"
      1262: "2abf4191bafb97ac"
      1283: "be4b2e36de19d5f5"
      1304: "b62dc3cedfe21adf"
      1325: "386e46f590c11be4"
      1346: "da606eb475d15a58"
      1367: "71a62e7e0029a457"
      1388: "1aa12ebd3d0963ae"
      1409: "4ea2307f80e4d4dd"
      1430: "00ff30763e7698c5"
      1451: "970bf0d74616b1f8"
      1472: "f6817ea5900a30c6"
      1493: "96df7a59449ca2d9"
      1514: "3e8f8c587581f221"
      1535: "3cfb6f67dfeab57f"
      1556: "46e6c41c6bd5d947"
      1577: "eb5e6d44a647415f"
  lyre:
    outcome: answer
    value: "(\"folder\", [(7, \"a\")], [(\"folder\", [(8, \"b\")], [])])"
    output:
      - "[1; 7; \"a\"; 0; 1; 1; 8; \"b\"; 0; 0; 0]"
    steps: 1562
    digest: "f3937d08d3902dde"
    rules:
      - [alloc, ref, alloc, let, alloc, location, structure, location]
      - [rename, structure, location, rename, sum, structure, location, sum]
      - ["freeze*", freeze, hide, location, rename, structure, location, sum]
      - ["freeze*", freeze, hide, location, rename, location, rename, hide]
      - [sum, structure, structure, location, sum, "freeze*", freeze, hide]
      - [location, rename, sum, location, rename, sum, "freeze*", freeze]
      - [hide, close, location, projection, location, call, alloc, location]
      - [match, alloc, location, location, call, alloc, location, match]
      - [alloc, location, location, location, call, alloc, location, match]
      - [alloc, location, location, location, location, call, alloc, location]
      - [match, alloc, location, location, location, call, alloc, location]
      - [match, alloc, location, alloc, location, location, location, location]
      - [call, alloc, location, match, alloc, location, location, location]
      - [call, alloc, location, match, alloc, location, match, alloc]
      - [location, location, call, alloc, location, match, alloc, location]
      - [location, location, get, location, call, alloc, location, call]
      - [alloc, location, match, location, assign, set, sequence, sequence]
      - [location, location, location, call, alloc, location, match, alloc]
      - [location, location, location, call, alloc, location, match, alloc]
      - [location, location, location, location, location, call, alloc, location]
      - [match, alloc, location, location, location, call, alloc, location]
      - [match, alloc, location, location, location, get, location, call]
      - [alloc, location, call, alloc, location, match, alloc, location]
      - [location, location, call, alloc, location, call, alloc, location]
      - [match, location, assign, set, sequence, sequence, location, location]
      - {repeat: 39, back: 46}
      - [alloc, location, location, location, call, alloc, location, call]
      - [alloc, location, match, location, assign, set, sequence, sequence]
      - [location, location, location, call, alloc, location, match, alloc]
      - [location, match, location, location, call, alloc, location, match]
      - {repeat: 35, back: 56}
      - [alloc, location, location, location, call, alloc, location, call]
      - [alloc, location, match, location, assign, set, sequence, sequence]
      - {repeat: 41, back: 232}
      - {repeat: 33, back: 79}
      - {repeat: 25, back: 157}
      - [location, location, call, alloc, location, match, alloc, location]
      - [location, call, alloc, location, match, alloc, location, location]
      - {repeat: 30, back: 23}
      - {repeat: 65, back: 125}
      - [alloc, location, location, location, call, alloc, location, call]
      - [alloc, location, match, location, assign, set, sequence, sequence]
      - {repeat: 33, back: 135}
      - {repeat: 64, back: 102}
      - {repeat: 33, back: 113}
      - {repeat: 76, back: 98}
      - {repeat: 78, back: 515}
      - {repeat: 76, back: 344}
      - {repeat: 108, back: 129}
      - {repeat: 133, back: 262}
    checkpoints:
      1162: "37ef5dfefe36b52e"
      1175: "c70089de8286df79"
      1188: "167e324ece2dcb48"
      1201: "06c30c4ca7521753"
      1214: "4e6d2c93cd491f22"
      1227: "7aa0197b39f3f481"
      1240: "1dcee7ac4a0d073f"
      1253: "0185f383d56281ed"
      1266: "634cc7d65dfab854"
      1279: "ca6cacb4ab8b69f1"
      1292: "b896ac0da67a5319"
      1305: "f3ea243957c4881c"
      1318: "2e1ebc42f904427e"
      1331: "f37be5e1420064ec"
      1344: "6fa13ad2e9d6b2f4"
      1357: "cd7e8fec600415f8"
      1370: "2b9fb947a5d24eb8"
      1383: "d6e1b50cafd16a5a"
      1396: "0f92deec820cddd5"
      1409: "9b39a66cf8d5fe07"
      1422: "0ca816281f4e2ae9"
      1435: "9b70a099cbcd0ad7"
      1448: "2cf459741c523900"
      1461: "d92575424f9e6edc"
      1474: "e75021328d21d4e7"
      1487: "60904db611468df8"
      1500: "e253dfe08db878b1"
      1513: "8cd61b9382c6f2f0"
      1526: "417237e0cabd6b1f"
      1539: "161ceabfd6e2e479"
      1552: "63d98a4c0879d3a0"
  lyre-name:
    outcome: answer
    value: "(\"folder\", [(7, \"a\")], [(\"folder\", [(8, \"b\")], [])])"
    output:
      - "[1; 7; \"a\"; 0; 1; 1; 8; \"b\"; 0; 0; 0]"
    steps: 1661
    digest: "6275b69c86f5538d"
    rules:
      - [alloc, location, ref, alloc, let, alloc, location, location]
      - [location, location, location, structure, rename, location, structure, rename]
      - [sum, location, structure, sum, "freeze*", freeze, hide, rename]
      - [location, structure, sum, "freeze*", freeze, hide, rename, location]
      - [structure, rename, hide, sum, location, structure, location, structure]
      - [sum, "freeze*", freeze, hide, rename, sum, location, structure]
      - [rename, sum, "freeze*", freeze, hide, close, projection, location]
      - [call, alloc, location, match, alloc, location, location, call]
      - [alloc, location, match, alloc, location, location, location, call]
      - [alloc, location, match, alloc, location, location, location, location]
      - [call, alloc, location, match, alloc, location, location, location]
      - [call, alloc, location, match, alloc, location, location, location]
      - [alloc, location, location, call, alloc, location, match, alloc]
      - [location, location, location, call, alloc, location, match, alloc]
      - [location, match, alloc, location, location, call, alloc, location]
      - [match, alloc, location, location, location, get, location, call]
      - [alloc, location, call, alloc, location, match, location, assign]
      - [set, sequence, sequence, location, location, location, call, alloc]
      - [location, match, alloc, location, location, location, call, alloc]
      - [location, match, alloc, location, location, location, location, location]
      - [call, alloc, location, match, alloc, location, location, location]
      - [call, alloc, location, match, alloc, location, location, location]
      - [get, location, call, alloc, location, call, alloc, location]
      - [match, alloc, location, location, location, call, alloc, location]
      - [call, alloc, location, match, location, assign, set, sequence]
      - [sequence, location, location, location, location, location, call, alloc]
      - {repeat: 34, back: 46}
      - [alloc, location, location, location, call, alloc, location, call]
      - [alloc, location, match, location, assign, set, sequence, sequence]
      - [location, location, location, call, alloc, location, match, alloc]
      - [location, match, location, location, call, alloc, location, match]
      - {repeat: 35, back: 56}
      - [alloc, location, location, location, call, alloc, location, call]
      - [alloc, location, match, location, assign, set, sequence, sequence]
      - {repeat: 41, back: 232}
      - {repeat: 33, back: 79}
      - {repeat: 25, back: 157}
      - {repeat: 73, back: 363}
      - {repeat: 44, back: 131}
      - {repeat: 35, back: 142}
      - {repeat: 49, back: 372}
      - {repeat: 52, back: 259}
      - {repeat: 93, back: 101}
      - {repeat: 78, back: 528}
      - {repeat: 63, back: 351}
      - [alloc, location, location, call, alloc, location, match, alloc]
      - {repeat: 117, back: 133}
      - {repeat: 133, back: 266}
      - {repeat: 28, back: 938}
      - [get, location, print, sequence, location, location, location, location]
    checkpoints:
      1220: "aba787839497603f"
      1235: "5349d935b1470bba"
      1250: "9413cc46ecc28da2"
      1265: "67b54554b23d62bd"
      1280: "80dd639f040a7a1c"
      1295: "ad903919cb427eaf"
      1310: "e24ed24af2b76d0f"
      1325: "82a9c8ebb96b7063"
      1340: "b179f3c068085aa0"
      1355: "5cf8ec507903e30c"
      1370: "45640b7fe1ed86a8"
      1385: "6566ccb0084b0f00"
      1400: "8620531da894fe98"
      1415: "57b6130020681b79"
      1430: "9ec9f324c5d2fd6e"
      1445: "683d9312087f5f61"
      1460: "a402078beec1ea87"
      1475: "046c2eb3629cb33f"
      1490: "90a324f1c800903a"
      1505: "f73355fbc1b77135"
      1520: "9ca35060b0b4689a"
      1535: "a334f1eb3f5693bf"
      1550: "adc5eb3027855f69"
      1565: "3330958a9415be69"
      1580: "5917c952bee1dd9b"
      1595: "8014da9affec1928"
      1610: "8d7e328f00b974fa"
      1625: "86df21f7141f6625"
      1640: "cb812214029b5f06"
      1655: "958e99cc51189422"
