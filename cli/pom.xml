<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.zeroprint</groupId>
    <artifactId>zeroprint-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>zeroprint-cli</artifactId>
  <description>The zeroprint command and the local mode</description>

  <properties>
    <!-- A build that only wants to run the command needs no release archive either. -->
    <skipArchive>${skipServiceApps}</skipArchive>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.zeroprint</groupId>
      <artifactId>zeroprint-embedded</artifactId>
    </dependency>
    <dependency>
      <groupId>io.zeroprint</groupId>
      <artifactId>zeroprint-evaluation</artifactId>
    </dependency>
    <dependency>
      <groupId>io.zeroprint</groupId>
      <artifactId>zeroprint-query-builder-service</artifactId>
    </dependency>
    <dependency>
      <groupId>io.zeroprint</groupId>
      <artifactId>zeroprint-prober-service</artifactId>
    </dependency>
    <dependency>
      <groupId>io.zeroprint</groupId>
      <artifactId>zeroprint-embedding-service</artifactId>
    </dependency>
    <dependency>
      <groupId>io.zeroprint</groupId>
      <artifactId>zeroprint-jacobian-service</artifactId>
    </dependency>
    <dependency>
      <groupId>io.zeroprint</groupId>
      <artifactId>zeroprint-verdict-service</artifactId>
    </dependency>
    <dependency>
      <groupId>io.zeroprint</groupId>
      <artifactId>zeroprint-console-service</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>io.zeroprint</groupId>
      <artifactId>zeroprint-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
        <configuration>
          <skip>false</skip>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.7.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/assembly/archive.xml</descriptor>
              </descriptors>
              <finalName>zeroprint-${project.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
              <skipAssembly>${skipArchive}</skipAssembly>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
