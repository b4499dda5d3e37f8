<?xml version="1.0" encoding="UTF-8"?>
<!-- One file for the page, its service worker, Deno, Node and Workers. A change takes effect within five seconds. -->
<Configuration monitorInterval="5">
  <Appenders>
    <Fetch name="remote" url="/logs">
      <!-- Ten errors of a kind each minute, and then a count of the rest. Other levels skip the quota. -->
      <Filters>
        <ThresholdFilter level="error" onMatch="NEUTRAL" onMismatch="ACCEPT"/>
        <QuotaFilter max="10" per="1m"/>
      </Filters>
      <RuntimeArbiter runtime="browser">
        <IndexedDbQueue maxSize="20MB" backgroundSync="true"/>
      </RuntimeArbiter>
    </Fetch>
    <RuntimeArbiter runtime="browser">
      <Console name="console">
        <PatternLayout pattern="%d{ABSOLUTE} %highlight{%-5p} %c - %m %K%n"/>
      </Console>
      <IndexedDB name="history" maxSize="5MB" maxAge="7d"/>
    </RuntimeArbiter>
  </Appenders>
  <Loggers>
    <Root level="${query:log:-info}">
      <AppenderRef ref="remote"/>
      <RuntimeArbiter runtime="browser">
        <AppenderRef ref="console"/>
        <AppenderRef ref="history"/>
      </RuntimeArbiter>
    </Root>
  </Loggers>
</Configuration>
