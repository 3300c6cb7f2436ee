"""Flattening keeps a number's value."""

import math
import random
import re

import pytest

from tests.support import printed, table

TEXTS = r"""
$2\frac{1}{2}$-fold, 8$\frac12$, 1\nicefrac{1}{2}, \nicefrac{km}{h} => 2 1/2-fold, 8 1/2, 1 1/2, km/h
$\frac12\frac34$ $\frac12$$\frac34$ $x/\frac ab$ $2\frac ab$ => (1/2)(3/4) (1/2)(3/4) x/(a/b) 2(a/b)
$\sin\frac x2$, $x^2\sqrt y$, $\overline{z+w}$ => sin(x/2), x²(√y), z̅+̅w̅
$\sqrt{2}3$, $\sqrt2$3, $2\sqrt[3]y$, $\sqrt[k]{x}$ => (√2)3, (√2)3, 2(³√y), x^(1/k)
${x^2}^3$, $x^{2\frac12}$, $x_iy_j$, $x^k_2$, $x_{i^2}$ => (x²)³, x^(2 1/2), x_i y_j, x₂^k, x_(i²)
10\textsuperscript{3.5} 10\textsuperscript{$-3$} 2\textsuperscript{k}3 T\textsubscript{c} => 10^(3.5) 10⁻³ 2^k 3 T_c
$\mbox{10\textsuperscript{3}}$ 10\raisebox{1ex}{3} 2\textsuperscript{2\textsuperscript{k}} => 10³ 10³ 2^(2^k)
2\textsuperscript{nd} M\textsuperscript{me} M$^c$Coy XIX\textsuperscript{e} $k^{th}$ => 2nd Mme McCoy XIXe kth
"""
RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
VARIABLES = {"x": 1.7, "y": 2.3}


@pytest.mark.parametrize(("source", "expected"), table(TEXTS))
def test_neighbours_stay_apart(source, expected):
    assert printed(source) == expected


def test_a_script_with_no_base_is_face_markup(desk):
    outcome = desk.rpi(title=r"CO$_2$, ${}^{14}$C, $^{13}x$ at 5$^\circ$").convert(markup=True)
    assert outcome["//title/sub | //title/sup | //title/math"] == ["2", "14", "13", "x"]
    assert outcome["//title"][0].endswith("5°")


def expression(chance, depth):
    """The TeX and value of a positive sum."""
    terms = [term(chance, depth) for _ in range(chance.choice([1, 1, 2]))]
    return "+".join(tex for tex, _ in terms), sum(value for _, value in terms)


def term(chance, depth):
    tex, value = factor(chance, depth)
    for _ in range(chance.choice([0, 1, 1, 2])):
        joint = chance.choice(["", "", r"\cdot "])
        more, number = factor(chance, depth)
        # On the page too, digits that touch are one number, and a fraction after them makes a mixed one.
        if not joint and tex[-1].isdigit() and re.match(r"[0-9]|\\frac|\{", more):
            joint = r"\cdot "
        tex, value = tex + joint + more, value * number
    if chance.random() < 0.2:
        more, number = factor(chance, depth)
        tex, value = f"{tex}/{more}", value / number
    return tex, value


def factor(chance, depth):
    kind = chance.choice(["number", "variable", "mixed", *(["fraction", "root", "power", "bracket"] if depth else [])])
    if kind == "number":
        return str(number := chance.randint(1, 30)), number
    if kind == "variable":
        return chance.choice(list(VARIABLES.items()))
    if kind == "mixed":
        whole, above, below = (chance.randint(1, 9) for _ in range(3))
        return rf"{whole}\frac{{{above}}}{{{below}}}", whole + above / below
    (a, first), (b, second) = expression(chance, depth - 1), expression(chance, depth - 1)
    if kind == "fraction":
        return chance.choice([rf"\frac{{{a}}}{{{b}}}", rf"{{{a}\over {b}}}"]), first / second
    if kind == "root":
        index, degree = chance.choice([("", 2), ("[3]", 3), ("[x]", VARIABLES["x"])])
        return rf"\sqrt{index}{{{a}}}", first ** (1 / degree)
    if kind == "bracket":
        return f"({a})", first
    base, number = chance.choice([(f"({a})", first), ("{y^2}", 2.3**2), ("{y^x}", 2.3**1.7), (r"\frac{x}{2}", 0.85)])
    power, exponent = chance.choice([("2", 2), ("-3", -3), ("1.5", 1.5), ("x", 1.7), (r"1\frac12", 1.5)])
    return f"{base}^{{{power}}}", number**exponent


def value_of(text):
    """Read plain text as a person would, for whom 1/2x is 1/(2x)."""
    tokens = re.findall(r"[⁰¹²³⁴-⁹]*√|[⁰¹²³⁴-⁹⁺⁻]+|[0-9]+ [0-9]+/[0-9]+|[0-9.]+|\S", text)[::-1]

    def take(*wanted):
        return tokens.pop() if tokens and tokens[-1] in wanted else None

    def atom():
        token = tokens.pop()
        if token == "(":
            inner = total()
            assert take(")")
            return inner
        if token.endswith("√"):
            return power() ** (1 / int(token[:-1].translate(RAISED) or 2))
        if mixed := re.fullmatch("([0-9]+) ([0-9]+)/([0-9]+)", token):
            return int(mixed[1]) + int(mixed[2]) / int(mixed[3])
        return VARIABLES.get(token) or float(token)

    def power():
        base = atom()
        if take("^"):
            return base ** power()
        return (
            base ** int(tokens.pop().translate(RAISED)) if tokens and re.fullmatch("[⁰¹²³⁴-⁹⁻]+", tokens[-1]) else base
        )

    def touching():
        product = power()
        while tokens and tokens[-1] not in "+/·⋅)":
            product *= power()
        return product

    def total():
        product = touching()
        while operator := take("/", "·", "⋅"):
            product = product / touching() if operator == "/" else product * touching()
        return product + total() if take("+") else product

    result = total()
    assert not tokens
    return result


@pytest.mark.slow
def test_random_arithmetic_has_the_same_value_when_flattened():
    chance = random.Random(1)
    for _ in range(1500):
        tex, value = expression(chance, 2)
        text = printed(f"${tex}$")
        assert math.isclose(value_of(text), value), f"{tex} gave {text}"
