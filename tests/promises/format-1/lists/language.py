import re

from redexpy import RedexError


def parse(source):
    words = list(re.finditer(r"\S+", source.text))
    for word in words:
        if not word.group().isdecimal():
            raise RedexError("expected a number", source.span(*word.span()))
    return [int(word.group()) for word in words]


def translate(numbers, terms, variant):
    term = terms.literal(0)
    for number in numbers:
        term = terms.build("e + n", e=term, n=number)
    return term
