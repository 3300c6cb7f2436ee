import pytest

from ltx2crossref.core.mathml import is_valid
from ltx2crossref.core.richtext import plain
from tests.support import convert_tex, printed, table

FORMULAS = table(r"""
$2^{k+1}$ \(2^k+1\) H$_2$O => 2^(k+1) 2^k+1 H₂O
$\alpha\leq\beta$, $\alpha < 2$, $n<2$, $-1$ => α ≤ β, α < 2, n<2, -1
$\mathbb{Z}/p\mathbb Z$ $\mathcal{O}(n\log n)$ $\mathfrak{sl}_2$ => ℤ/pℤ 𝒪(n log n) 𝔰𝔩₂
$x_{ij}^2$ $10^{-3}$ $90^\circ$ $f'(x)$ 4$^{th}$ $C^*$ Ca$^{2+}$ => x_(ij)² 10⁻³ 90° f′(x) 4th C* Ca²⁺
$\frac{a+b}{c}$ $\frac12x$ ${a\over b}$ $\binom nk$ => (a+b)/c (1/2)x a/b (n choose k)
$\sqrt2$ $\sqrt[3]{x+1}$ $\hat x$ $a\not\in B$ => √2 ³√(x+1) x̂ a ∉ B
${\rm SL}_2$ $\operatorname{Gal}\left(K\right)$ $\text{if $x$ is } 1$ => SL₂ Gal(K) if x is 1
$\begin{pmatrix}a&b\\c&d\end{pmatrix}$ $a\equiv b\pmod p$ => (a, b; c, d) a ≡ b (mod p)
\def\R#1{\ensuremath{\mathbb R^{#1}}}\R2 and $\R{n}$ => ℝ² and ℝ^n
\DeclareMathOperator\tr{tr}$\tr A$ $\|f\|_p$ $50\%$ $\upalpha$ => tr A ‖f‖_p 50% α
a\[x=1\]b$$y$$\begin{equation}z\label{e}\end{equation} => a x=1 b y z
\def\m{\ifmmode M\else T\fi}\m$\m\mbox{\m}$ => TMT
""")


@pytest.mark.parametrize(("source", "expected"), FORMULAS)
def test_a_formula_keeps_its_meaning_as_text(source, expected):
    assert printed(source) == expected


def test_each_formula_becomes_mathml_that_the_schema_takes(desk, schema_errors):
    outcome = desk.rpi(title=" ".join(source for source, _ in FORMULAS)).convert(markup=True)
    assert not outcome.problems
    assert len(outcome["//title/math"]) == 37
    assert not schema_errors(outcome.xml)


def test_text_inside_mathml_stays_text(desk):
    outcome = desk.rpi(title=r"$a<b \text{ \& <i>\}}$").convert(markup=True)
    assert outcome["//math//mo"] == ["<"]
    assert outcome["//math//mtext"] == [" & <i>}"]


@pytest.mark.parametrize("source", ["$x^$", r"$\left( x$", r"$\frac{a}$", r"$\mine{x}$"])
def test_a_formula_without_valid_mathml_falls_back_to_text(source):
    runs, problems = convert_tex(source, mathml=True)
    assert not any(run.math for run in runs)
    assert any(run.text for run in runs)
    assert "formula-as-text" in [problem.code for problem in problems]


def test_a_short_unknown_name_in_a_formula_is_not_taken_for_a_packages():
    runs, [problem] = convert_tex(r"$n\in\nat$")
    assert (plain(runs), problem.code) == (r"n ∈ \nat", "unknown-macro")


def test_the_check_of_mathml_counts_children():
    [node] = [run.math for run in convert_tex("$x^2$", mathml=True)[0] if run.math]
    power = node.children[0].children[0]
    assert is_valid(power)
    assert not is_valid(power._replace(children=power.children[:1]))
