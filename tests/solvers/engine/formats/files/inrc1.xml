<?xml version="1.0" encoding="utf-8"?>
<!-- A made-up week in the format of the first competition. -->
<SchedulingPeriod ID="week">
  <StartDate>2027-02-01</StartDate>
  <EndDate>2027-02-07</EndDate>
  <Skills><Skill>Senior</Skill></Skills>
  <ShiftTypes>
    <Shift ID="E"><StartTime>07:00:00</StartTime><EndTime>15:00:00</EndTime></Shift>
    <Shift ID="N">
      <StartTime>23:00:00</StartTime><EndTime>07:00:00</EndTime>
      <Description>Nuit à l'étage</Description>
      <Skills><Skill>Senior</Skill></Skills>
    </Shift>
  </ShiftTypes>
  <Patterns>
    <Pattern ID="free-friday" weight="1000">
      <PatternEntries>
        <PatternEntry index="0"><ShiftType>None</ShiftType><Day>Friday</Day></PatternEntry>
        <PatternEntry index="1"><ShiftType>Any</ShiftType><Day>Saturday</Day></PatternEntry>
        <PatternEntry index="2"><ShiftType>Any</ShiftType><Day>Sunday</Day></PatternEntry>
      </PatternEntries>
    </Pattern>
  </Patterns>
  <Contracts>
    <Contract ID="c">
      <Description>Half time</Description>
      <MaxNumAssignments on="1" weight="1">2</MaxNumAssignments>
      <MinNumAssignments on="0" weight="1">5</MinNumAssignments>
      <MinConsecutiveWorkingDays on="1" weight="10">2</MinConsecutiveWorkingDays>
      <WeekendDefinition>SaturdaySunday</WeekendDefinition>
      <CompleteWeekends weight="100">true</CompleteWeekends>
      <AlternativeSkillCategory weight="5">true</AlternativeSkillCategory>
      <UnwantedPatterns><Pattern>free-friday</Pattern></UnwantedPatterns>
    </Contract>
  </Contracts>
  <Employees>
    <Employee ID="0"><ContractID>c</ContractID><Name>0</Name></Employee>
  </Employees>
  <CoverRequirements>
    <DayOfWeekCover><Day>Monday</Day><Cover><Shift>E</Shift><Preferred>1</Preferred></Cover></DayOfWeekCover>
    <DayOfWeekCover><Day>Tuesday</Day><Cover><Shift>N</Shift><Preferred>1</Preferred></Cover></DayOfWeekCover>
    <DateSpecificCover><Date>2027-02-07</Date><Cover><Shift>E</Shift><Preferred>1</Preferred></Cover></DateSpecificCover>
  </CoverRequirements>
  <DayOffRequests>
    <DayOff weight="2"><EmployeeID>0</EmployeeID><Date>2027-02-01</Date></DayOff>
  </DayOffRequests>
  <ShiftOnRequests>
    <ShiftOn weight="4"><ShiftTypeID>E</ShiftTypeID><EmployeeID>0</EmployeeID><Date>2027-02-02</Date></ShiftOn>
  </ShiftOnRequests>
</SchedulingPeriod>
