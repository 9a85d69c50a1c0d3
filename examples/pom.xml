<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.quadrille</groupId>
    <artifactId>quadrille-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>quadrille-examples</artifactId>
  <description>Small programs and a backend to copy.</description>

  <properties>
    <quadrille.uses.rdf4j>true</quadrille.uses.rdf4j>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.quadrille</groupId>
      <artifactId>quadrille-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quadrille</groupId>
      <artifactId>quadrille-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quadrille</groupId>
      <artifactId>quadrille-sparql</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.quadrille</groupId>
      <artifactId>quadrille-backend-memory</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.quadrille</groupId>
      <artifactId>quadrille-backend-kv</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.quadrille</groupId>
      <artifactId>quadrille-conformance-tests</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
