<?xml version="1.0" encoding="UTF-8"?>
<!-- The drivers and servers log through this. Only Cassandra's child JVMs turn it on. -->
<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%level %logger{0}: %message%n</pattern>
    </encoder>
  </appender>
  <root level="${quadrille.log:-OFF}">
    <appender-ref ref="console"/>
  </root>
</configuration>
