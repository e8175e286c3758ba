# Syme's initialization graphs, as Nakata's slides on "Lazy modules" give them.
format: 1
title: initialization graphs, a let rec whose bindings are lazy and then forced in order
aliases: [initialization-graphs]
extends: need
rules: rules.py
