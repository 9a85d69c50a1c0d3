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

  <artifactId>quadrille-backend-nosql</artifactId>
  <description>A store in MongoDB or Cassandra, built on atomic writes of single records.</description>

  <properties>
    <!-- At its full effort, the kit on these two would take most of the time that a build has. -->
    <quadrille.conformance.effort>0.2</quadrille.conformance.effort>
    <quadrille.soak>false</quadrille.soak>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.quadrille</groupId>
      <artifactId>quadrille-api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.ben-manes.caffeine</groupId>
      <artifactId>caffeine</artifactId>
    </dependency>

    <dependency>
      <groupId>org.mongodb</groupId>
      <artifactId>mongodb-driver-sync</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.apache.cassandra</groupId>
      <artifactId>java-driver-core</artifactId>
      <optional>true</optional>
    </dependency>

    <dependency>
      <groupId>io.quadrille</groupId>
      <artifactId>quadrille-conformance-tests</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.quadrille</groupId>
      <artifactId>quadrille-formats</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>de.bwaldvogel</groupId>
      <artifactId>mongo-java-server</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.cassandra</groupId>
      <artifactId>cassandra-all</artifactId>
      <version>5.0.9</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <quadrille.soak>${quadrille.soak}</quadrille.soak>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The kit at its full effort, and every fault at every call on Cassandra too. -->
    <profile>
      <id>soak</id>
      <properties>
        <quadrille.conformance.effort>1</quadrille.conformance.effort>
        <quadrille.conformance.kills>8</quadrille.conformance.kills>
        <quadrille.soak>true</quadrille.soak>
      </properties>
    </profile>
    <!-- Measures Cassandra beside plain tables. See docs/performance.md. -->
    <profile>
      <id>scale</id>
      <properties>
        <quadrille.sample>1</quadrille.sample>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.4</version>
            <executions>
              <execution>
                <phase>test</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <classpathScope>test</classpathScope>
                  <arguments>
                    <argument>-Dquadrille.data=${quadrille.data}</argument>
                    <argument>-Dquadrille.sample=${quadrille.sample}</argument>
                    <argument>-classpath</argument>
                    <classpath/>
                    <argument>io.quadrille.backend.nosql.Scaling</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
