<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>cow-backend</artifactId>
  <version>1.0</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <quadrille.version>0.1.0-SNAPSHOT</quadrille.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.quadrille</groupId>
      <artifactId>quadrille-api</artifactId>
      <version>${quadrille.version}</version>
    </dependency>
    <dependency>
      <groupId>io.quadrille</groupId>
      <artifactId>quadrille-conformance-tests</artifactId>
      <version>${quadrille.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <!-- Maven 3.8's own versions of these know neither modules nor JUnit 5. -->
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
      </plugin>
    </plugins>
  </build>
</project>
