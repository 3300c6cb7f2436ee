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
    reviewed_by: str = ""  # patterns for the words before a reviewer's name
    biography: str = ""  # patterns for the words with which a sentence about an author's degrees or posts starts
    notices: str = ""  # headings under which a paper's title stands for it, away from its first page
    captions: str = ""  # the words that start one
    back_matter: str = ""  # the headings of what follows a volume's last paper
    supplements: str = ""  # patterns for how the title of a document that is not the paper starts
    months: str = ""  # a month may have several names, with spaces between them
    columns: str = ""  # patterns for the words of a title that many pieces have, such as a review
    common: str = ""  # by which a text is recognized: nearly all of up to three letters, and a few longer ones
    letters: str = ""  # or else by its script, as a range


# The common words do not tell the languages of these groups apart.
_SERBO_CROATIAN = (
    "i|u|je|se|na|za|da|su|od|s|sa|a|o|ne|iz|do|po|što|će|bi|ili|kao|to|te|ali|pa|uz|kod|sve|ovo|ova|tog"
    "|tom|već|još|bio|ima|smo|dok|zbog|koji|koje|koja|ovom|kada|samo|nije"
)
_MALAY = "dan|di|ke|ini|itu|ada|tak|hal|dua|ia|pun|apa|saat|yang|dengan|untuk|dalam|pada|dari|adalah|tidak|oleh"

LANGUAGES = [
    Language(
        "en",
        reviewed_by="review(ed)? by",
        notices="summaries|abstracts|erratum|errata|corrigendum|corrigenda|correction|retraction|addendum",
        captions="figure|fig|table|tab|plate|listing|algorithm|scheme",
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
        columns="editorial|editor|review|preface|foreword|introduction|letter|news|obituar|in memoriam|errat"
        "|corrigend|correction|problems?$|solutions?$|announcement|from the|abstracts|calendar|contents|report"
        "|column|notes?$|reply|comments?$",
        common="a|an|the|of|and|we|is|are|was|be|by|to|in|on|at|as|it|or|not|for|our|its|has|had|can|may|if|so|but"
        "|all|any|one|two|no|he|his|her|i|you|my|do|new|use|let|see|how|who|out|up|this|that|with|which|from"
        "|were|have|these|there",
    ),
    Language(
        "de",
        reviewed_by="rezensiert von|besprochen von|rezension von",
        notices="zusammenfassungen|berichtigung",
        captions="abbildung|abb|tabelle",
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
        columns="rezension|besprechung|vorwort|geleitwort|nachruf|mitteilung|leserbrief",
        common="der|die|das|und|wir|ist|mit|von|für|den|dem|des|ein|im|in|zu|zur|zum|auf|aus|als|an|am|es|so|um|bei"
        "|sie|er|wie|vor|nur|bis|nun|hat|was|man|war|ich|da|ob|sich|nicht|eine|einer|werden|wird|auch|oder"
        "|sind",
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
        columns="recensie|voorwoord|redactioneel",
        common="de|het|een|van|en|in|is|dat|op|te|we|wij|met|die|om|aan|er|als|ook|bij|of|tot|uit|dan|al|nog|wel|zo"
        "|kan|dit|wat|ze|hij|ik|was|door|deze|zijn|voor|wordt|niet|naar|worden",
    ),
    Language(
        "fr",
        reviewed_by="compte rendu (de|par)|recensé par",
        notices="résumés",
        captions="tableau",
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
        columns="comptes? rendus?|recension|éditorial|préface|avant-propos|chronique",
        common="le|la|les|l|de|d|des|du|un|une|et|en|est|à|au|aux|que|qu|qui|par|sur|ce|ces|se|on|il|ne|n|pas|ou|a"
        "|sa|son|ses|si|s|y|c|été|ont|nous|dans|pour|cette|avec|sont|plus",
    ),
    Language(
        "es",
        biography="(licenciad|graduad|doctorand|maestr)[oa]|doctora? (en|por)|magíster|especialista",
        reviewed_by="reseñado por|reseña (de|por)",
        notices="resúmenes",
        captions="figura|tabla|cuadro",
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
        columns="reseña|presentación|prólogo",
        common="el|la|los|las|de|del|y|en|que|un|una|es|con|por|se|al|a|o|no|su|sus|lo|le|ha|han|son|más|sin|si|ya"
        "|ser|fue|así|muy|hay|dos|nos|para|este|esta|como|pero|entre|también",
    ),
    Language(
        "pt",
        biography="(licenciad|graduad|graduand|mestrand|doutorand)[oa]|mestr[ea]|doutora?|especialista|professora?",
        reviewed_by="resenhado por|resenha (de|por)",
        notices="resumos",
        captions="tabela|quadro",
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
        columns="resenha|recensão|apresentação|prefácio",
        common="o|a|os|as|de|do|da|dos|das|e|em|no|na|nos|nas|que|um|uma|é|com|por|se|ao|aos|à|às|ou|não|seu|sua|são"
        "|já|ser|foi|há|num|sem|tem|ele|ela|mas|mais|para|este|esta|como|entre|também|pelo|pela",
    ),
    Language(
        "it",
        reviewed_by="recensito da|recensione di",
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
        columns="recension|prefazione|presentazione",
        common="il|lo|la|i|gli|le|l|di|del|dei|a|al|ai|da|dal|in|nel|nei|con|su|sul|per|tra|un|una|uno|e|ed|è|che"
        "|non|si|ha|più|ma|se|o|ci|sia|cui|può|due|sua|suo|della|delle|sono|questo|anche|come|alla",
    ),
    Language(
        "pl",
        notices="streszczenia",
        captions="rysunek|rys",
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
        columns="recenzj|od redakcji|wstęp|sprawozdani",
        common="w|we|i|z|ze|się|na|do|że|nie|o|a|to|od|po|za|co|jak|dla|ich|są|ale|lub|czy|tak|ten|tym|tej|też|być"
        "|już|go|je|jej|ma|ona|nas|pod|bez|jest|oraz|pracy|przez|które|może",
    ),
    Language(
        "cs",
        captions="obrázek|obr|tabulka",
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
        columns="recenze|úvodník|zprávy",
        common="a|v|ve|se|je|na|pro|že|s|z|ze|k|o|i|to|do|od|po|za|u|by|ale|jak|tak|lze|být|už|jen|při|co|má|ten|než"
        "|či|aby|byl|jej|jsou|této|jako|které|který|nebo|také|jsme",
    ),
    Language(
        "ru",
        reviewed_by="рецензент",
        notices="аннотации|рефераты",
        captions="рисунок|рис|таблица",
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
        columns="рецензи|от редак|предисловие|хроника",
        common="и|в|во|на|с|со|для|что|по|это|как|не|из|к|о|об|от|при|а|но|или|то|же|за|до|у|его|их|ее|её|мы|он|она"
        "|все|так|бы|был|где|том|эта|без|под|ли|я|если|также|работе|статье|является",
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
        common="a|az|és|egy|is|nem|meg|de|ha|el|ki|be|fel|már|még|ez|azt|ezt|van|így|úgy|mi|sem|se|pl|ill|két|hogy"
        "|vagy|mint|csak|volt",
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
        common="ve|bir|bu|ile|de|da|en|ki|o|ne|her|çok|ise|ya|hem|iki|göre|aynı|var|yer|şu|nin|nın|in|ın|için|olarak"
        "|olan|daha|gibi",
    ),
    Language(
        "fi",
        tags="fi|finnish",
        short_ands="ja",
        institutions="Yliopisto",
        abstract="tiivistelmä",
        keywords="avainsanat|asiasanat",
        references="lähteet|viitteet",
        common="ja|on|ei|se|tai|kun|jos|oli|sen|ne|myös|eli|voi|nyt|jo|vai|hän|osa|eri|ole|että|sekä|tässä|ovat|joka"
        "|mutta|kuin",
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
        common="och|i|att|är|som|av|för|med|en|ett|det|den|på|de|om|har|vi|kan|var|men|så|sig|vid|ska|hur|när|där|än"
        "|man|till|inte|denna|från",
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
        common="el|la|els|les|l|de|d|del|i|en|que|un|una|és|amb|per|es|al|als|a|o|no|seu|ha|han|són|més|si|ja|ser|va"
        "|hi|ho|s|dels|aquest|aquesta|com|però|entre|també",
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
        common="і|й|та|у|в|на|з|із|зі|що|для|є|до|не|за|як|від|при|це|а|або|по|о|про|їх|її|ми|він|ще|ж|чи|цей|під"
        "|але|які|яка|має|був|також|роботі|статті|його",
    ),
    Language(
        "da",
        short_ands="og",
        abstract="sammendrag",
        keywords="nøgleord|nøkkelord",
        references="referencer|referanser",
        common="og|i|at|er|som|af|for|med|en|et|det|den|på|de|om|har|vi|kan|var|men|så|sig|ved|til|fra|ud|op|der|man"
        "|ikke|denne|blev|efter",
    ),
    Language(
        "ro",
        tags="ro|romanian",
        ands="și|şi",
        abstract="rezumat",
        keywords="cuvinte cheie|cuvinte-cheie",
        references="bibliografie|referințe",
        common="și|şi|în|de|la|a|al|ale|ai|cu|pe|un|o|se|că|nu|din|sau|au|ca|mai|lui|cel|fi|să|iar|dar|ce|sa|lor"
        "|este|care|pentru|sunt|prin|fost",
    ),
    Language(
        "hr",
        short_ands="i",
        institutions="Sveučilišt",
        abstract="sažetak",
        keywords="ključne riječi|ključne reči|ključne besede",
        common=_SERBO_CROATIAN,
    ),
    Language(
        "id",
        tags="id|ind|indonesian",
        degrees=r"[SMA]\. ?(Pd|Si|Kom|Ag|Hum|Sos|Kes|Psi|Farm|Ak|Stat|Cs|Kep|Ked|IP|Sn|Pt|Hut|Gz|Md)(\.I)?\.?",
        short_ands="dan",
        abstract="abstrak",
        keywords="kata kunci",
        references="daftar pustaka|referensi",
        common=_MALAY,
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
    # Of these we know only the common words, so that none is taken for a neighbour.
    Language(
        "af",
        common="die|van|en|in|is|dat|op|te|ons|met|om|aan|as|ook|by|of|tot|uit|dan|al|nog|so|kan|dit|wat|sy|hy|ek"
        "|was|nie|vir|n|het|se|word|deur|hierdie",
    ),
    Language(
        "gl",
        common="o|a|os|as|de|do|da|dos|das|e|en|no|na|nos|nas|que|un|é|con|por|se|ao|á|ou|non|seu|súa|son|xa|ser|foi"
        "|hai|nun|dun|co|coa|sen|moi|unha|máis|para|este|esta|como|pero|entre|tamén|polo|pola",
    ),
    Language(
        "sk",
        common="a|v|vo|sa|je|na|pre|že|s|so|z|zo|k|o|i|to|do|od|po|za|u|by|ale|ako|tak|byť|už|len|pri|čo|má|ten|než"
        "|či|aby|bol|sú|aj|sme|ich|nie|jej|tejto|ktoré|ktorý|alebo|tiež",
    ),
    Language(
        "sl",
        common="in|je|se|na|v|z|s|za|da|so|ki|pa|ne|po|iz|od|do|pri|ali|kot|ter|o|k|bi|bo|smo|to|ta|še|le|ni|ga|jih"
        "|med|tem|ko|če|tudi|lahko|zato|bila",
    ),
    Language(
        "bs",
        common=_SERBO_CROATIAN,
    ),
    Language(
        "sr",
        common=f"{_SERBO_CROATIAN}|и|у|је|се|на|за|да|су|од|с|са|а|о|не|из|до|по|што|ће|би|или|као|то|те|али|па|уз|код|све|ово|већ|још"
        "|био|има|који|које|овом",
    ),
    Language(
        "be",
        common="і|й|у|ў|на|з|што|для|да|не|па|як|ад|пры|гэта|а|або|аб|пра|іх|яе|мы|ён|яго|але|за|ці|пад|які|быў|ж"
        "|таксама",
    ),
    Language(
        "bg",
        common="и|в|във|на|с|със|за|да|се|от|е|са|че|не|по|към|като|при|това|а|или|но|до|ще|му|си|ги|го|той|тя|те|ни"
        "|бе|без|този|която|който|които",
    ),
    Language(
        "mk",
        common="и|во|на|со|за|да|се|од|е|ќе|не|по|кон|како|при|ова|а|или|но|до|му|си|ги|го|ја|тој|таа|тие|кои|кој"
        "|без|што|дека|овој",
    ),
    Language(
        "az",
        common="və|bir|bu|ilə|də|da|ən|ki|o|nə|hər|çox|isə|ya|həm|iki|var|öz|üçün|olan|daha|kimi",
    ),
    Language(
        "et",
        common="ja|on|ei|see|või|kui|et|ka|oli|ta|aga|mis|nii|ning|ole|siis|oma|kes|üle|selle|kuid",
    ),
    Language(
        "no",
        common="og|i|at|å|er|som|av|for|med|en|et|det|den|på|de|om|har|vi|kan|var|men|så|seg|ved|til|fra|ut|opp|ble"
        "|man|ikke|denne|etter",
    ),
    Language(
        "ms",
        common=_MALAY,
    ),
    Language(
        "la",
        common="et|in|est|non|ad|ut|cum|de|ex|a|ab|qui|sed|per|si|aut|vel|hoc|nec|ac|se|id|pro|sit|sub|e|quod|quae"
        "|sunt|enim",
    ),
    Language(
        "eo",
        common="la|de|kaj|en|al|ne|ke|mi|li|ŝi|ni|ĝi|por|kun|pri|per|el|sed|aŭ|sur|tiu|kiu|ĉi|da|pli|unu|estas",
    ),
    Language(
        "lt",
        common="ir|į|su|iš|kad|yra|tai|ar|o|bet|jo|jų|jos|ne|nuo|iki|dėl|per|po|tik|bei|jis|kai|už|kaip|buvo",
    ),
    Language(
        "lv",
        common="un|ir|ar|no|uz|par|ka|kas|tā|to|lai|bet|vai|arī|pēc|pie|nav|tas|šī|jo|kā|var|tiek",
    ),
]
