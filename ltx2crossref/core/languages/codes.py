"""Language codes, and the names that babel and polyglossia have for them."""

import re

# ISO 639-1
LANGUAGE_CODES = frozenset(
    """aa ab ae af ak am an ar as av ay az ba be bg bi bm bn bo br bs ca ce ch co cr cs cu cv cy da de dv dz
    ee el en eo es et eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi ho hr ht hu hy hz ia id ie ig ii ik
    io is it iu ja jv ka kg ki kj kk kl km kn ko kr ks ku kv kw ky la lb lg li ln lo lt lu lv mg mh mi mk ml
    mn mr ms mt my na nb nd ne ng nl nn no nr nv ny oc oj om or os pa pi pl ps pt qu rm rn ro ru rw sa sc sd
    se sg si sk sl sm sn so sq sr ss st su sv sw ta te tg th ti tk tl tn to tr ts tt tw ty ug uk ur uz ve vi
    vo wa wo xh yi yo za zh zu""".split()
)
# The names that babel and polyglossia have for each, and the commonest three-letter codes
_NAMES = """
    af afrikaans | ak akan | am amharic | an aragonese | ar arabic | as assamese | az azerbaijani | ba bashkir
    | be belarusian | bg bulgarian | bm bambara | bn bengali bangla | bo tibetan | br breton | bs bosnian
    | ca catalan valencian | ce chechen | co corsican | cs czech | cu churchslavic churchslavonic oldchurchslavonic
    | cv chuvash | cy welsh | da danish | dv divehi | dz dzongkha | ee ewe | eo esperanto
    | de german ngerman germanb ngermanb austrian naustrian swissgerman nswissgerman swisshighgerman deu ger
    | el greek polutonikogreek polytonicgreek monotonicgreek ancientgreek ibycus
    | en english american british usenglish ukenglish australian canadian newzealand americanenglish britishenglish
      australianenglish canadianenglish eng
    | es spanish mexican mexicanspanish spanishmx spa | et estonian | eu basque | fa persian farsi | ff fulah
    | fi finnish | fo faroese | fr french francais frenchb acadian canadien canadianfrench swissfrench fra fre
    | fy westernfrisian frisian | ga irish gaelic | gd scottish scottishgaelic | gl galician | gn guarani
    | gu gujarati | gv manx | ha hausa | he hebrew | hi hindi | hr croatian | hu hungarian magyar | hy armenian
    | ia interlingua | id indonesian bahasa bahasai indon | ig igbo | ii sichuanyi | is icelandic | it italian ita
    | iu inuktitut | ja japanese jpn | jv javanese | ka georgian | ki kikuyu | kk kazakh | kl kalaallisut
    | km khmer | kn kannada | ko korean | ks kashmiri | ku kurdish kurmanji sorani northernkurdish centralkurdish
    | kw cornish | ky kyrgyz | la latin classiclatin classicallatin medievallatin ecclesiasticlatin
      ecclesiasticallatin
    | lb luxembourgish | lg ganda | ln lingala | lo lao | lt lithuanian | lu lubakatanga | lv latvian
    | mg malagasy | mi maori | mk macedonian | ml malayalam | mn mongolian | mr marathi
    | ms malay bahasam meyalu melayu | mt maltese | my burmese | nb bokmal norwegianbokmal | nd northndebele
    | ne nepali | nl dutch nld | nn nynorsk norwegiannynorsk | no norwegian norsk | nr southndebele | nv navajo
    | ny nyanja | oc occitan | om oromo | or odia oriya | os ossetic | pa punjabi | pi pali | pl polish pol
    | ps pashto | pt portuguese portuges brazil brazilian brazilianportuguese europeanportuguese por
    | qu quechua | rm romansh | rn rundi | ro romanian moldavian | ru russian russianb rus | rw kinyarwanda
    | sa sanskrit | sc sardinian | sd sindhi | se samin sami northernsami | sg sango | si sinhala | sk slovak
    | sl slovene slovenian | sn shona | so somali | sq albanian | sr serbian serbianc | ss swati
    | st southernsotho | su sundanese | sv swedish | sw swahili | ta tamil | te telugu | tg tajik | th thai thaicjk
    | ti tigrinya | tk turkmen | tl tagalog filipino | tn tswana | to tongan | tr turkish | ts tsonga | tt tatar
    | ug uyghur | uk ukrainian ukraineb | ur urdu | uz uzbek | ve venda | vi vietnamese vietnam | vo volapuk
    | wa walloon | wo wolof | xh xhosa | yi yiddish | yo yoruba | zh chinese pinyin zho chi | zu zulu
"""
_CODES_BY_NAME = {name: code for code, *names in map(str.split, _NAMES.split("|")) for name in names}
# babel knows these too, but ISO 639-1, which Crossref uses, has no code for them.
_WITHOUT_CODE = """asturian coptic friulan friulian lowersorbian lsorbian uppersorbian usorbian sorbian piedmontese
    syriac nko cantonese hawaiian cherokee ethiop""".split()


def language_code(value: str) -> str | None:
    """Return the ISO 639-1 code for a language's name or tag, or None.

    >>> language_code("ngerman"), language_code("en-US"), language_code("Klingon")
    ('de', 'en', None)
    """
    name = re.split("[-_.]", value.strip().lower())[0]
    if name in LANGUAGE_CODES:
        return name
    return _CODES_BY_NAME.get(name)


def is_language_name(name: str) -> bool:
    """Return whether babel or polyglossia has a language of this name."""
    return (len(name) > 3 and name in _CODES_BY_NAME) or name == "lao" or name in _WITHOUT_CODE
