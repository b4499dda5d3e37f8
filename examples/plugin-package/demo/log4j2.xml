<?xml version="1.0" encoding="UTF-8"?>
<Configuration>
  <BusCapture/>
  <RegionContext region="eu"/>
  <TerseLimits/>
  <Appenders>
    <Console name="console">
      <PatternLayout>
        <ErrorPatternSelector errors="!!!!! %c %X - %m%n" others="%-5p %c %X - %mask{%m}{4}%notEmpty{ %K}%n"/>
      </PatternLayout>
      <RepeatFilter allowed="2"/>
    </Console>
    <Channel name="audit" channel="audit">
      <CsvLayout>
        <Column part="level">Severity</Column>
        <Column part="message">Text</Column>
      </CsvLayout>
    </Channel>
    <Rewrite name="bare">
      <NoFieldsPolicy/>
      <RedactionPolicy>
        <LengthHash/>
      </RedactionPolicy>
      <AppenderRef ref="console"/>
    </Rewrite>
    <FlightRecorder name="recorder">
      <MemoryRecording/>
      <AppenderRef ref="console"/>
    </FlightRecorder>
    <RollingFile name="file" fileName="${sys:folder:-logs}/jobs.log" filePattern="${sys:folder:-logs}/jobs-%i.log">
      <CountPolicy events="2"/>
      <StepStrategy>
        <Announce/>
        <Delete basePath="${sys:folder:-logs}">
          <OldestFirst/>
          <IfFileName glob="jobs-*.log"/>
          <IfEveryOther/>
        </Delete>
      </StepStrategy>
    </RollingFile>
    <Routing name="areas">
      <AreaRoutes>
        <Route key="shop" ref="console"/>
        <Route key="bus" ref="console"/>
        <Route key="private" ref="bare"/>
        <Route key="payments" ref="recorder"/>
        <Route key="jobs" ref="file"/>
      </AreaRoutes>
      <PurgeAfter idle="1m"/>
    </Routing>
  </Appenders>
  <Loggers>
    <QuietLogger name="shop.db" level="debug" keep="2"/>
    <FlagArbiter flag="quietBus">
      <Logger name="bus" level="error"/>
    </FlagArbiter>
    <Root level="${flag:logLevel:-info}">
      <AppenderRef ref="areas"/>
      <AppenderRef ref="audit" level="error"/>
    </Root>
  </Loggers>
</Configuration>
