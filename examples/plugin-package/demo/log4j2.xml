<?xml version="1.0" encoding="UTF-8"?>
<Configuration>
  <Appenders>
    <Console name="console">
      <PatternLayout pattern="%-5p %c %X - %mask{%m}{4}%notEmpty{ %K}%n"/>
      <RepeatFilter allowed="2"/>
    </Console>
    <Channel name="audit" channel="audit">
      <CsvLayout>
        <Column part="level">Severity</Column>
        <Column part="message">Text</Column>
      </CsvLayout>
    </Channel>
  </Appenders>
  <Loggers>
    <QuietLogger name="shop.db" level="debug" keep="2"/>
    <Root level="${flag:logLevel:-info}">
      <AppenderRef ref="console"/>
      <AppenderRef ref="audit" level="error"/>
    </Root>
  </Loggers>
</Configuration>
