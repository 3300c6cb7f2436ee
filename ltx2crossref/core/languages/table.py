"""The words of each language that the readers look for. To support another language, add its row."""

from typing import NamedTuple


class Language(NamedTuple):
    """The words of one language. Each field is a list with "|" between its items."""

    code: str
    tags: str = ""  # that mark it in the name of a command, as in \titleEN
    ands: str = ""
    short_ands: str = ""  # these part two names only between whole ones, since they are also words of a name elsewhere
    surname_ands: str = ""  # that may stand inside a surname
    particles: str = ""  # in lower case, they start a surname
    capital_particles: str = ""  # they do so even with a capital letter
    suffixes: str = ""  # that belong to the surname before them
    degrees: str = ""  # patterns for those that follow a name after a comma, and for positions
    places: str = ""  # countries and cities by their own names, where English has others
    surnames: str = ""  # the usual ones, without accents, if they stand before the given names
    links: str = ""  # they join the words of an institution's name
    institutions: str = ""  # patterns for those that stand for themselves
    divisions: str = ""  # and for those that may be part of one
    notes: str = ""  # labels of what is no address
    title: str = ""
    abstract: str = ""
    keywords: str = ""
    references: str = ""  # their heading
    closing: str = ""  # how the other headings at a paper's end start
    contents: str = ""  # the heading of a volume's list of its papers
    back_matter: str = ""  # and those of what follows its last paper
    supplements: str = ""  # patterns for how the title of a document that is not the paper starts
    months: str = ""  # a month may have several names, with spaces between them
    common: str = ""  # by which a text is recognized
    letters: str = ""  # or else by its script, as a range


LANGUAGES = [
    Language(
        "en",
        tags="en|eng|english|anglais|ingles|e",
        degrees=r"Ph\.? ?D\.?|D\.?Phil\.?|[BMD]\.? ?(Sc|Eng|Ed|Tech|Phil)\.?|MBA|MPH|LL\.?[BMD]\.?"
        r"|((Assoc|Asst|Associate|Assistant)\.? )?Prof(essor)?\.?|Dr\.?",
        ands="and",
        particles="st.",
        capital_particles="Mac|Mc|Ó|Ní|St.",
        links="of|and|for|the",
        institutions=r"Univ\b|Univer[sc]|Polytechni|Academy|Inst(\.|itute) of Tech|\b(Inc|Ltd|LLC|Corp"
        r"|plc)\b|Corporation|National Lab|\bU\. of\b|\bUC\b",
        divisions=r"Instit|\bInst\b|D[eé]part[ae]?ment|\bD[eé]p(t|to)?\.|\bDept\b|Facult|School|College"
        r"|\bLab(s|\b|orat)|\bCent(er|re|ro|rum)\b|Division|Observato|Hospital|Clinic"
        r"|Museum|Foundation|Research|Agency|Ministry|Company|Seminar|\bChair\b"
        r"|Program(me)?\b|Station\b|Library|Council|Bureau|\bOffice\b|\bUnit\b|\bGroup\b"
        r"|Associat|Society|Service\b|Consult",
        notes="contact",
        title="title",
        abstract="abstract|summary",
        keywords="keywords and phrases|key words and phrases|keywords|keyword|key words|key word"
        "|key-words|index terms|keywords and key phrases",
        references="references|bibliography|works cited|literature cited|reference list"
        "|list of references|cited literature|references and notes|reference",
        closing="appendi|acknowledg|supplement|supporting|graphical|notes on contributors|about the author",
        contents="contents|table of contents",
        back_matter="index|name index|author index|subject index|index of authors|language index"
        "|list of participants|list of contributors|instructions for authors|information for authors",
        supplements="supplement(ary|al|s)? ?(material|information|info|data|file|text|method|fig"
        "|table|note|appendix|to|for|:|$)|supporting (information|material|online|text)"
        "|(online|web|technical|electronic) (appendix|supplement)|appendi(x|ces)( (to|for"
        r"|of|[A-Z]\b)|:|$)|cover letter|responses? to (the )?(review|refer|editor)"
        "|reply to (the )?(review|refer|editor)",
        common="the|of|and|we|is|this|that|with|are|for|to|which|in",
    ),
    Language(
        "de",
        tags="de|ger|german|deutsch",
        degrees=r"Dipl\.-\w+\.?|Dr\.(-Ing\.|( (rer|nat|phil|med|habil)\.)+)",
        places="Deutschland|Österreich|Schweiz|Wien|München",
        ands="und",
        particles="von|der|zu|zur",
        capital_particles="Von|Der",
        links="für",
        institutions=r"Hochschule|Akadem|\b(GmbH|AG)\b",
        divisions="Fakult|Fachbereich|Lehrstuhl|Zentrum|Sternwarte|Klinik",
        notes="kontakt",
        title="titel",
        abstract="zusammenfassung|kurzfassung",
        keywords="schlüsselwörter|schlagwörter|schlagworte|stichworte|stichwörter|schlüsselbegriffe",
        references="literatur|literaturverzeichnis|quellen|quellenverzeichnis|referenzen|bibliographie|bibliografie",
        closing="anhang|danksagung",
        contents="inhalt|inhaltsverzeichnis",
        back_matter="register|autorenverzeichnis|sachregister|impressum",
        supplements="anhang|anschreiben",
        months="januar jänner|februar|märz maerz mrz|april|mai|juni|juli|august|september|oktober|november|dezember",
        common="der|die|das|und|wir|ist|mit|von|für|eine|werden|wird|den",
    ),
    Language(
        "nl",
        tags="nl|dutch",
        short_ands="en",
        particles="van|den|ten|ter",
        capital_particles="Van|Ter|Ten|Vander|Vanden|Den",
        abstract="samenvatting",
        keywords="trefwoorden|sleutelwoorden",
        references="referenties|literatuur|bronnen",
        months="januari|februari|maart mrt|april|mei|juni|juli|augustus|september|oktober|november|december",
        common="het|een|van|wij|we|deze|zijn|voor|wordt|met|en|de",
    ),
    Language(
        "fr",
        tags="fr|fre|french|francais",
        places="Belgique|Suisse|Maroc|Algérie|Tunisie",
        ands="et",
        particles="de|du|la|le|les",
        capital_particles="De|Du|Des|Le|La",
        links="de",
        institutions="Acad[eé]mi[ea]",
        divisions=r"\b[EÉ]cole|Collège|Recherche",
        title="titre",
        abstract="résumé",
        keywords="mots-clés|mots clés|mots-clefs|mots clefs|mots-clé",
        references="références|bibliographie|références bibliographiques",
        closing="annexe|remerciements",
        contents="sommaire|table des matières",
        back_matter="index des auteurs",
        supplements=r"annexes?\b|matériel supplémentaire",
        months="janvier|février|mars|avril|mai|juin|juillet|août|septembre|octobre|novembre|décembre",
        common="le|les|des|nous|est|une|dans|pour|du|et|sur|la|de|un|que",
    ),
    Language(
        "es",
        tags="es|esp|spa|spanish|espanol",
        places="España|México|Perú",
        short_ands="y|e",
        surname_ands="y",
        particles="del|san",
        capital_particles="Del",
        institutions="Politécni",
        divisions="Escuela",
        notes="contacto",
        title="título",
        abstract="resumen",
        keywords="palabras clave|palabras claves",
        references="referencias|bibliografía|referencias bibliográficas|literatura citada",
        closing="apéndice|anexo|agradecimientos",
        contents="índice|contenido|sumario",
        supplements="material suplementario|anexo",
        months="enero|febrero|marzo|abril|mayo|junio|julio|agosto|septiembre|octubre|noviembre|diciembre",
        common="el|los|las|y|del|una|con|por|se|en|la|de|un|que|para|este",
    ),
    Language(
        "pt",
        tags="pt|por|port|br|portuguese|portugues",
        short_ands="e",
        surname_ands="e",
        particles="da|das|dos|do",
        capital_particles="Da|Dos",
        suffixes="Filho|Filha|Neto|Netto|Neta|Júnior|Junior|Sobrinho",
        divisions="Escola",
        notes="contato",
        title="título",
        abstract="resumo",
        keywords="palavras-chave|palavras chave|palavras-chaves",
        references="referências|bibliografia|referências bibliográficas",
        contents="sumário",
        supplements="material suplementar",
        months="janeiro|fevereiro|março|abril|maio|junho|julho|agosto|setembro|outubro|novembro|dezembro",
        common="os|o|do|da|uma|com|em|não|são|dos|um|e|de|que|para|este|se",
    ),
    Language(
        "it",
        tags="it|ita|italian",
        places="Italia|Roma|Milano",
        short_ands="e|ed",
        particles="della|di",
        capital_particles="Della|Dell’|Di|Lo",
        links="di",
        institutions="Politecni",
        divisions="Istit|Dipartiment|Facolt|Scuola|Osservator|Fondazione|Sezione",
        notes="contatto",
        title="titolo",
        abstract="riassunto|sommario",
        keywords="parole chiave",
        references="bibliografia|riferimenti bibliografici|riferimenti",
        supplements="materiale supplementare",
        months="gennaio|febbraio|marzo|aprile|maggio|giugno|luglio|agosto|settembre|ottobre|novembre|dicembre",
        common="il|di|che|della|per|sono|gli|nel|una|e|la|un|del|con|questo",
    ),
    Language(
        "pl",
        tags="pl|pol|polish",
        degrees=r"(dr|mgr|prof\.)( (hab|inż)\.)*",
        places="Polska|Warszawa|Kraków",
        short_ands="i|oraz",
        institutions="Uniwers|Politechni",
        divisions="Instyt|Wydzia|Katedra|Zakład",
        title="tytuł",
        abstract="streszczenie|abstrakt",
        keywords="słowa kluczowe",
        references="bibliografia|literatura|piśmiennictwo",
        contents="spis treści",
        back_matter="indeks",
        months="styczeń stycznia|luty lutego|marzec marca|kwiecień kwietnia|maj maja|czerwiec czerwca"
        "|lipiec lipca|sierpień sierpnia|wrzesień września|październik października"
        "|listopad listopada|grudzień grudnia",
        common="w|i|z|się|na|jest|oraz|do|dla|że|nie|pracy",
    ),
    Language(
        "cs",
        tags="cs|cz|czech",
        degrees=r"CSc\.?|DrSc\.?|DiS\.",
        places="Česká republika|Česko|Slovensko|Praha|Brno",
        short_ands="a",
        institutions="Univerz",
        divisions="Ústav",
        abstract="abstrakt|souhrn",
        keywords="klíčová slova|kľúčové slová",
        references="literatura|reference|seznam literatury",
        contents="obsah",
        back_matter="rejstřík",
        common="a|v|se|je|na|pro|jsou|že|této|s|z",
    ),
    Language(
        "ru",
        tags="ru|rus|russian",
        degrees=r"[кд]\. ?([а-я]{1,5}\.[ -]?)+н\.?|(канд|д-р|докт|кандидат|доктор)\b.*"
        r"|(ст\. |старший )?(доцент|профессор|проф\.|доц\.|аспирант|студент|магистрант|преподаватель).*",
        places="Россия|Российская Федерация|РФ|Беларусь|Украина|Казахстан|Узбекистан|Москва|Санкт-Петербург"
        "|Нижний Новгород|Минск",
        ands="и",
        institutions="[Уу]ниверситет|[Аа]кадеми",
        divisions="[Ии]нститут|[Кк]афедра|[Фф]акультет|[Лл]аборатори",
        abstract="аннотация|резюме|реферат",
        keywords="ключевые слова",
        references="литература|список литературы|библиография|библиографический список|список источников",
        closing="приложение|благодарности",
        contents="содержание|оглавление",
        back_matter="авторский указатель|указатель авторов|предметный указатель|правила для авторов",
        supplements="приложение",
        months="январь января|февраль февраля|март марта|апрель апреля|май мая|июнь июня|июль июля"
        "|август августа|сентябрь сентября|октябрь октября|ноябрь ноября|декабрь декабря",
        common="и|в|на|с|для|что|по|это|как|работе|статье",
    ),
    Language(
        "hu",
        tags="hu|hun|hungarian",
        ands="és",
        institutions="Egyetem",
        divisions="Intézet",
        abstract="kivonat|absztrakt|összefoglaló",
        keywords="kulcsszavak",
        references="irodalom|irodalomjegyzék|hivatkozások",
        common="az|és|egy|hogy|is|nem",
    ),
    Language(
        "tr",
        tags="tr|tur|turkish",
        places="Türkiye",
        short_ands="ve",
        institutions="Üniversite",
        divisions="Laboratuvar",
        abstract="özet|öz",
        keywords="anahtar kelimeler|anahtar sözcükler",
        references="kaynaklar|kaynakça",
        common="ve|bir|bu|için|ile|olarak",
    ),
    Language(
        "fi",
        tags="fi|finnish",
        short_ands="ja",
        institutions="Yliopisto",
        abstract="tiivistelmä",
        keywords="avainsanat|asiasanat",
        references="lähteet|viitteet",
        common="ja|on|että|sekä|tässä|ovat",
    ),
    Language(
        "sv",
        tags="sv|swedish",
        ands="och",
        particles="af",
        institutions=r"\bAB\b",
        abstract="sammanfattning",
        keywords="nyckelord",
        references="referenser|litteratur|källor",
        common="och|att|är|som|av|för|med",
    ),
    Language(
        "ar",
        particles="el|al|bin|ibn",
        capital_particles="El",
        abstract="ملخص|الملخص",
        keywords="الكلمات المفتاحية",
        references="المراجع",
    ),
    Language(
        "ca",
        tags="cat|catalan",
        short_ands="i",
        surname_ands="i",
        abstract="resum",
        keywords="paraules clau",
        references="referències",
        common="els|amb|i|aquest|les|per|és|una|del|la|de|un|que|el|en",
    ),
    Language(
        "uk",
        tags="uk|ua|ukr|ukrainian",
        places="Україна|Київ",
        ands="та",
        short_ands="і|й",
        institutions="[Уу]ніверситет",
        divisions="[Іі]нститут",
        abstract="анотація",
        keywords="ключові слова",
        references="література|список літератури|список використаних джерел",
        common="і|та|у|в|на|з|що|для|є|роботі|статті",
    ),
    Language(
        "da",
        short_ands="og",
        abstract="sammendrag",
        keywords="nøgleord|nøkkelord",
        references="referencer|referanser",
    ),
    Language(
        "ro",
        tags="ro|romanian",
        ands="și|şi",
        abstract="rezumat",
        keywords="cuvinte cheie|cuvinte-cheie",
        references="bibliografie|referințe",
        common="și|în|este|cu|care|pentru|din",
    ),
    Language(
        "hr",
        short_ands="i",
        institutions="Sveučilišt",
        abstract="sažetak",
        keywords="ključne riječi|ključne reči|ključne besede",
    ),
    Language(
        "id",
        tags="id|ind|indonesian",
        degrees=r"[SMA]\. ?(Pd|Si|Kom|Ag|Hum|Sos|Kes|Psi|Farm|Ak|Stat|Cs|Kep|Ked|IP|Sn|Pt|Hut|Gz|Md)(\.I)?\.?",
        short_ands="dan",
        abstract="abstrak",
        keywords="kata kunci",
        references="daftar pustaka|referensi",
        common="dan|yang|ini|dengan|untuk|dalam|pada",
    ),
    Language(
        "vi",
        ands="và",
        places="Việt Nam|Hà Nội",
        surnames="nguyen|tran|le|pham|hoang|huynh|phan|vu|vo|dang|bui|do|ho|ngo|duong|ly|dinh|doan|trinh|truong|luong"
        "|mai|to|ta|cao|dao|ha|lam|luu|chu|thai|ton|kieu|quach|phung|vuong|nghiem|trieu|chau|khuat|thach|diep",
    ),
    Language(
        "el",
        tags="gr|greek",
        ands="και",
        institutions="Πανεπιστήμιο",
        abstract="περίληψη",
        keywords="λέξεις κλειδιά|λέξεις-κλειδιά",
        references="βιβλιογραφία|αναφορές",
        letters="α-ω",
    ),
    Language(
        "ja",
        tags="ja|jp|jpn|japanese|j",
        institutions="大学(?!院)|株式会社",
        divisions="研究所|研究科|学部|大学院",
        abstract="概要|要旨|あらまし|抄録",
        keywords="キーワード",
        references="参考文献|文献|引用文献",
        letters="ぁ-ヿ",
    ),
    Language(
        "zh",
        tags="zh|cn|chinese|c",
        institutions="大學|科学院",
        divisions="学院|學院|实验室",
        abstract="摘要",
        keywords="关键词|關鍵詞|关键字|關鍵字",
        references="參考文獻",
        letters="一-鿿",
    ),
    Language(
        "ko",
        tags="ko|kr|kor|korean",
        institutions="대학교",
        abstract="초록|요약",
        keywords="주제어|핵심어|키워드",
        references="참고문헌|참고 문헌",
        letters="가-힣",
    ),
]
