"""The words that planners put in their sheets, in the main European and East Asian languages."""

# ruff: noqa: RUF001
import re
from functools import lru_cache

from solvers.engine.sheets.calendar_words import bare

CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")  # as in a database's EmployeeName


@lru_cache(maxsize=50_000)
def heading(text: str) -> str:
    """What is left of a heading without case, accents, punctuation and a remark in brackets."""
    text = bare(CAMEL_HUMP.sub(" ", text[:100]))
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"(?<=.)[(\[].*", "", text))) or text


def words(text: str) -> frozenset[str]:
    return frozenset(heading(word) for word in text.split(","))


YES = words("yes,y,true,1,x,✓,✔,ja,j,wahr,waar,oui,vrai,si,sim,tak,ano,да,はい,是,예")
NO = words("no,n,false,0,-,nein,falsch,nee,onwaar,non,faux,não,nej,nei,nie,ne,нет,いいえ,否,아니요")
CHECKS = (YES | NO | {"ok"}) - {"n", "x", "j", "0", "1", "-"}  # that are no usual shift code

NAME = words(
    "name,names,full name,employee name,staff name,naam,nom,noms,nom prénom,nom et prénom,nombre,"
    "nombre y apellidos,nome,nominativo,"
    "cognome e nome,nome e cognome,apellidos y nombre,nome completo,nombre completo,name vorname,"
    "naam medewerker,display name,"
    "namn,navn,nimi,név,jméno,imię i nazwisko,nazwisko i imię,"
    "nume,ad soyad,isim,όνομα,ονοματεπώνυμο,имя,фио,ф и о,піб,"
    "氏名,名前,スタッフ名,職員名,社員名,姓名,이름,성명"
)
PERSON = words(
    "employee,employees,staff,staff member,person,people,who,worker,nurse,doctor,driver,agent,"
    "member,user,team member,colleague,personnel,"
    "mitarbeiter,mitarbeiterin,mitarbeiter in,mitarbeitende,"
    "personal,medewerker,werknemer,employé,salarié,collaborateur,empleado,trabajador,dipendente,"
    "funcionário,colaborador,anställd,medarbetare,medarbejder,ansatt,työntekijä,pracownik,"
    "zaměstnanec,dolgozó,angajat,çalışan,personel,υπάλληλος,сотрудник,работник,працівник,"
    "職員,従業員,社員,スタッフ,员工,員工,人员,직원,근무자"
)
FIRST_NAME = words(
    "first name,firstname,given name,forename,first,vorname,voornaam,prénom,förnamn,fornavn,"
    "etunimi,imię,keresztnév,prenume,名"
)
LAST_NAME = words(
    "last name,lastname,surname,family name,last,nachname,familienname,achternaam,nom de famille,"
    "apellido,apellidos,cognome,apelido,sobrenome,efternamn,efternavn,etternavn,sukunimi,nazwisko,"
    "příjmení,priezvisko,vezetéknév,soyad,soyadı,επώνυμο,фамилия,прізвище,姓"
)
PERSON_ID = words(
    "id,employee id,staff id,employee no,employee number,employee code,staff no,staff number,"
    "emp id,emp no,personnel number,personnel no,payroll number,payroll no,badge,personalnummer,"
    "personalnr,personal nr,pers nr,persnr,personeelsnummer,personeelsnr,"
    "matricule,matricola,табельный номер,社員番号,"
    "職員番号,工号,사번"
)
DATE = words(
    "date,dates,shift date,work date,datum,fecha,data,dato,päivämäärä,pvm,tarih,ημερομηνία,дата,"
    "日付,年月日,日期,날짜,일자"
)
DAY = words(
    "day,days,weekday,day of week,tag,wochentag,dag,jour,día,giorno,dia,päivä,dzień,den,nap,gün,"
    "день,число,日,曜日,星期,요일"
)
DAY_NUMBER = words("day no,day number,day of month,tag nr")
MONTH = words("month,monat,maand,mois,mes,mese,månad,måned,kuukausi,miesiąc,месяц,月,월")
YEAR = words("year,jahr,jaar,année,año,anno,ano,år,vuosi,rok,год,年,년")
SHIFT = words(
    "shift,shifts,shift code,shift type,shift name,duty,code,assignment,schicht,dienst,dienstart,"
    "dienstcode,kürzel,poste,service,quart,vacation code,turno,"
    "skift,pass,vagt,vakt,vuoro,työvuoro,zmiana,"
    "směna,műszak,tura,vardiya,βάρδια,смена,зміна,勤務,勤務区分,シフト,班次,班别,班別,근무"
)
START = words(
    "start,starts,from,begin,begins,start time,time from,in,time in,von,beginn,anfang,van,"
    "begintijd,début,de,du,desde,inicio,entrada,inizio,dalle,dal,från,fra,alku,od,начало,с,開始,"
    "开始,시작,shift start,shift start time,starts at,dienstbeginn,schichtbeginn,heure de début"
)
END = words(
    "end,ends,to,until,till,finish,end time,time to,out,time out,bis,ende,tot,eind,einde,eindtijd,"
    "fin,à,au,hasta,salida,fine,alle,al,fim,slut,til,loppu,do,конец,окончание,по,終了,结束,종료,"
    "shift end,shift end time,ends at,dienstende,schichtende,heure de fin"
)
TIMES = words(
    "time,times,shift time,shift times,working hours,zeit,uhrzeit,arbeitszeit,tijd,tijden,horaire,"
    "horaires,horario,orario,tid,время,時間,时间,시간"
)
SKILL = words(
    "skill,activity,qualification,qualifikation,vaardigheid,compétence,competencia,competenza"
)
REMARK = words(
    "note,notes,remark,remarks,comment,comments,bemerkung,bemerkungen,notiz,notizen,hinweis,"
    "kommentar,opmerking,opmerkingen,remarque,remarques,commentaire,observaciones,notas,uwagi,"
    "примечание,備考,备注,비고,legend,key,legende,légende,leyenda,legenda,凡例,events,holiday,"
    "holidays,public holidays,feiertag,feiertage,in charge,nurse in charge,school holidays,"
    "bank holidays,pay day,schulferien,termine,行事"
)
TOTAL = words(
    "total,totals,subtotal,grand total,sum,summe,gesamt,insgesamt,zwischensumme,totaal,totaux,"
    "totale,totali,totales,totalt,summa,i alt,yhteensä,razem,suma,celkem,összesen,toplam,σύνολο,"
    "итого,всего,разом,合計,小計,計,合计,总计,總計,합계,계"
)
FIGURES = words(
    "count,headcount,cover,coverage,required,needed,demand,target,staffing,on duty,hours,balance,"
    "planned,scheduled,difference,minimum,maximum,patients,beds,anzahl,soll,ist,saldo,besetzung,bedarf,stunden,"
    "aantal,bezetting,uren,effectif,heures,horas,ore,人数,인원"
)
WEEK = words(
    "week,wk,w,cw,kw,woche,kalenderwoche,semaine,sem,semana,settimana,vecka,v,uge,uke,viikko,vko,"
    "tydzień,týden,hét,неделя"
)
GROUP = words(
    "team,teams,group,ward,unit,department,dept,section,crew,floor,staff,nurses,doctors,drivers,"
    "assistants,students,trainees,managers,seniors,juniors,agency,bank,days,nights,gruppe,station,"
    "abteilung,bereich,pflege,pflegekräfte,ärzte,azubis,aushilfen,ploeg,afdeling,équipe,equipo,"
    "kräfte,fachkräfte,pflegefachkräfte,helfer,pflegehelfer,schüler,auszubildende,infirmiers,"
    "infirmières,soignants,soignantes,verpleegkundigen,enfermeras,enfermeros,auxiliares,"
    "grupo,squadra,reparto,бригада,отделение,チーム"
)
ROLES = words(
    "nurse,assistant,sister,doctor,driver,agent,manager,supervisor,leader,student,trainee,senior,"
    "junior,technician,operator,cashier,chef,pflegefachkraft,pflegehelfer,leitung,verpleegkundige,"
    "infirmière,infirmier,enfermera,enfermero,auxiliar,infermiere,медсестра"
)
DAY_OFF = words(
    "off,day off,off day,off duty,free,rest,rest day,rd,rdo,do,d o,none,n a,null,nan,"
    "w o,weekly off,week off,not working,no shift,frei,freier tag,ruhe,ruhetag,vrije dag,"
    "jour de repos,repos hebdomadaire,día libre,giorno libero,dzień wolny,ledigt,vapaapäivä,"
    "dienstfrei,vrij,roostervrij,repos,rh,libre,descanso,libranza,riposo,libero,folga,ledig,fri,"
    "fridag,vapaa,wolne,volno,voľno,szabad,szabadnap,pihenő,liber,prosto,slobodan,boş,tatil,ρεπό,"
    "выходной,вых,вихідний,почивка,slobodno,vaba,"
    "休,休み,公,公休,全休,休日,週休,休息,轮休,例,例假,휴,휴무,휴일,오프,비번"
)
OFF_MARKS = frozenset("-_/\\.·•*×✕✖✗✘❌0 ")
CROSSES = frozenset(("x", "х", "xx"))  # a day off among shift codes, but a day's work if alone
OFF_LETTERS = frozenset("orвø○◯")  # a day off if nobody would have one otherwise
LEAVE = words(
    "leave,annual leave,paid leave,al,a l,holiday,holidays,hol,vacation,vac,pto,sick,sick leave,"
    "urlaub,krank,verlof,vakantie,ziek,congé,congés,cp,maladie,vacaciones,ferie,férias,malattia,"
    "semester,loma,urlop,dovolená,отпуск,больничный,有休,有給,年休,年假,연차,휴가"
)
AWAY = words(
    "away,absent,absence,unavailable,not available,unpaid leave,abwesend,nicht verfügbar,afwezig,"
    "indisponible,ausente,assente"
)
SHIFT_NAMES = words(
    "early,late,night,day,evening,morning,afternoon,long day,on call,am,pm,earlies,lates,nights,"
    "days,früh,spät,nacht,tag,frühdienst,spätdienst,nachtdienst,tagdienst,frühschicht,spätschicht,"
    "nachtschicht,vroeg,laat,dag,avond,ochtend,matin,soir,nuit,jour,après midi,mañana,tarde,noche,"
    "mattina,mattino,pomeriggio,notte,manhã,noite,утро,день,вечер,ночь,日勤,夜勤,早番,遅番,準夜,深夜,"
    "早班,中班,晚班,夜班,白班,주간,야간"
)
MEANINGS = SHIFT_NAMES | DAY_OFF | LEAVE


@lru_cache(maxsize=50_000)
def is_total(text: str) -> bool:
    """Whether a row or column with this label adds others up."""
    first, *rest = heading(text).split() or [""]
    # Sum is also a name.
    if first in ("sum", "suma", "summa") and rest:
        return rest[0] == "of" or len(rest[0]) == 1
    return not TOTAL.isdisjoint((first, heading(text), *rest[-1:])) and rest[-1:] != ["sum"]
