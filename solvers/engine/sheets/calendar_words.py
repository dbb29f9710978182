"""The names of weekdays and months in the main European and East Asian languages."""

# ruff: noqa: RUF001
import re
import unicodedata
from collections import defaultdict
from functools import cache, lru_cache

# From Monday on. Any beginning of a name stands for it; other short forms follow a slash.
WEEKDAY_NAMES = {
    "en": "monday tuesday wednesday/weds thursday friday saturday sunday",
    "de": "montag dienstag mittwoch donnerstag freitag samstag/sonnabend sonntag",
    "nl": "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
    "fr": "lundi mardi mercredi jeudi vendredi samedi dimanche",
    "es": "lunes martes miércoles/x jueves viernes sábado domingo",
    "ca": "dilluns/dl dimarts/dt dimecres/dc dijous/dj divendres/dv dissabte/ds diumenge/dg",
    "it": "lunedì martedì mercoledì giovedì venerdì sabato domenica",
    "pt": "segunda terça quarta quinta sexta sábado domingo",
    "ro": "luni marți miercuri joi vineri sâmbătă duminică",
    "sv": "måndag tisdag onsdag torsdag fredag lördag söndag",
    "da": "mandag tirsdag onsdag torsdag fredag lørdag søndag",
    "is": "mánudagur þriðjudagur miðvikudagur fimmtudagur föstudagur laugardagur sunnudagur",
    "fi": "maanantai tiistai keskiviikko torstai perjantai lauantai sunnuntai",
    "et": "esmaspäev teisipäev kolmapäev neljapäev reede laupäev pühapäev",
    "lv": "pirmdiena otrdiena trešdiena ceturtdiena piektdiena/pk sestdiena svētdiena",
    "lt": "pirmadienis/pr antradienis trečiadienis ketvirtadienis/kt penktadienis/pn "
    "šeštadienis/št sekmadienis/sk",
    "pl": "poniedziałek/pn wtorek środa czwartek piątek/pt sobota/sb niedziela/nd/ndz",
    "cs": "pondělí úterý středa čtvrtek pátek sobota neděle",
    "sk": "pondelok utorok streda štvrtok piatok sobota nedeľa",
    "sl": "ponedeljek torek sreda četrtek petek sobota nedelja",
    "hr": "ponedjeljak/ponedeljak utorak srijeda/sreda četvrtak petak subota nedjelja/nedelja",
    "hu": "hétfő kedd szerda csütörtök péntek szombat vasárnap",
    "tr": "pazartesi/pzt/pt salı çarşamba/çrş perşembe/prş cuma cumartesi/cmt/cts/ct pazar/pz",
    "el": "δευτέρα τρίτη τετάρτη πέμπτη παρασκευή σάββατο κυριακή",
    "ru": "понедельник/пн/пнд вторник среда/срд четверг/чт/чтв пятница/пт/птн суббота/сб/сбт "
    "воскресенье/вс/вск",
    "uk": "понеділок/пн вівторок/вт середа/ср четвер/чт пʼятниця/пятниця/пт субота/сб неділя/нд",
    "bg": "понеделник/пн вторник сряда четвъртък/чт петък/пт събота/сб неделя/нд",
    "sr": "понедељак уторак среда четвртак петак субота недеља",
    "ja": "月曜日 火曜日 水曜日 木曜日 金曜日 土曜日 日曜日",
    "ko": "월요일 화요일 수요일 목요일 금요일 토요일 일요일",
    "zh": "一 二 三 四 五 六 日/天",
}
NUMBERED_WEEKDAY = re.compile(r"(?i)([2-6])\.?ª(?:[ -]?f(?:eira|\.)?)?")  # Portuguese
CHINESE_WEEK = ("星期", "礼拜", "禮拜", "周", "週")
MONTH_NAMES = (
    "january february march april may june july august september october november december",
    "januar/jänner februar/feber märz/mrz/maerz april mai juni juli august september oktober "
    "november dezember",
    "januari februari maart/mrt april mei/maj juni juli augustus/augusti september oktober "
    "november desember",
    "janvier février mars/marts avril mai juin juillet août septembre octobre novembre décembre",
    "enero febrero marzo abril mayo junio julio agosto septiembre/setiembre octubre noviembre "
    "diciembre",
    "gennaio/gener febbraio marzo aprile maggio/maig giugno/juny luglio/juliol agosto settembre "
    "ottobre novembre dicembre",
    "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
    "ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie "
    "decembrie",
    "január február március április május június július augusztus szeptember október november "
    "december",
    "styczeń/stycznia luty/lutego marzec/marca kwiecień/kwietnia maj/maja czerwiec/czerwca "
    "lipiec/lipca sierpień/sierpnia wrzesień/września październik/października "
    "listopad/listopada grudzień/grudnia",
    "leden/ledna únor/února březen/března duben/dubna květen/května červen/června "
    "červenec/července srpen/srpna září říjen/října listopad/listopadu prosinec/prosince",
    "ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık",
    "ιανουάριος/ιανουαρίου φεβρουάριος/φεβρουαρίου μάρτιος/μαρτίου απρίλιος/απριλίου μάιος/μαΐου "
    "ιούνιος/ιουνίου ιούλιος/ιουλίου αύγουστος/αυγούστου σεπτέμβριος/σεπτεμβρίου "
    "οκτώβριος/οκτωβρίου νοέμβριος/νοεμβρίου δεκέμβριος/δεκεμβρίου",
    "январь/января февраль/февраля март/марта апрель/апреля май/мая июнь/июня июль/июля "
    "август/августа сентябрь/сентября октябрь/октября ноябрь/ноября декабрь/декабря",
    "січень/січня лютий/лютого березень/березня квітень/квітня травень/травня червень/червня "
    "липень/липня серпень/серпня вересень/вересня жовтень/жовтня листопад/листопада грудень/грудня",
    "януари февруари март април май юни юли август септември октомври ноември декември",
    "tammikuu/tammikuuta helmikuu/helmikuuta maaliskuu/maaliskuuta huhtikuu/huhtikuuta "
    "toukokuu/toukokuuta kesäkuu/kesäkuuta heinäkuu/heinäkuuta elokuu/elokuuta syyskuu/syyskuuta "
    "lokakuu/lokakuuta marraskuu/marraskuuta joulukuu/joulukuuta",
    "一月 二月 三月 四月 五月 六月 七月 八月 九月 十月 十一月 十二月",
)

Weekdays = frozenset[tuple[str, int]]  # each language in which a word is a weekday, and which


@lru_cache(maxsize=50_000)
def bare(text: str) -> str:
    """Without case, accents and extra spaces, to compare with a list of words."""
    if not text.isascii():
        parts = unicodedata.normalize("NFKD", text.replace("ı", "i"))
        kept = "".join(part for part in parts if not "\u0300" <= part <= "\u036f")
        text = unicodedata.normalize("NFC", kept)
    return " ".join(text.casefold().split())


def weekdays_of(word: str) -> Weekdays:
    if numbered := NUMBERED_WEEKDAY.fullmatch(word):
        return frozenset({("pt", int(numbered[1]) - 2)})
    word = bare(word[:30]).strip(".,()[] ").replace("'", "")
    return _weekday_words().get(word.removesuffix("-feira").removesuffix(" feira"), frozenset())


def month_of(word: str, in_full: bool = False) -> int | None:
    """`word` is bare."""
    names, beginnings = _month_words()
    return names.get(word) or (None if in_full else beginnings.get(word))


@cache
def _weekday_words() -> dict[str, Weekdays]:
    words = defaultdict(set)
    for language, names in WEEKDAY_NAMES.items():
        for weekday, forms in enumerate(bare(names).split()):
            for form in forms.split("/"):
                for length in range(1, len(form) + 1):
                    words[form[:length]].add((language, weekday))
                for week in CHINESE_WEEK if language == "zh" else ():
                    words[week + form].add((language, weekday))
    return {word: frozenset(meanings) for word, meanings in words.items()}


@cache
def _month_words() -> tuple[dict[str, int], dict[str, int]]:
    names = {
        form: month
        for line in MONTH_NAMES
        for month, forms in enumerate(bare(line).split(), 1)
        for form in forms.split("/")
    }
    months = defaultdict(set)
    for name, month in names.items():
        for length in range(3, len(name)):
            months[name[:length]].add(month)
    clear = {word: found.pop() for word, found in months.items() if len(found) == 1}
    return names, clear | {"mar": 3}  # Finnish does not shorten its November that far
