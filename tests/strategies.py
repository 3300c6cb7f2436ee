"""Random input for the property tests."""

from hypothesis import strategies as st

_PIECES = r"""{ } { } $ $ $$ & # #1 ^ _ ~ % [ ] \\ \a \b \def \edef \let \newcommand \csname \endcsname \ifx \ifnum
    \iffalse \ifcase \else \or \fi \expandafter \begin{x} \end{x} \begin{pmatrix} \end{pmatrix} \emph \textbf \sc
    \textsuperscript \" \' \i \char \char0 "D800 \kern \hbox \url \href \verb| | \cite \frac \sqrt \left( \right)
    \mathbb \text \hat \not \over \( \) \par \bysame \MakeUppercase \unskip \the \number \string \x{FFFF} &#x1;
    ^^80 1 0 -- `` x word é < > . , = \, \alpha \and""".split()

tex = st.lists(st.sampled_from([*_PIECES, " ", "\n"]) | st.text(max_size=2), max_size=14).map("".join)
