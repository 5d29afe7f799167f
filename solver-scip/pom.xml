<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.scminlp</groupId>
    <artifactId>scminlp-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>scminlp-solver-scip</artifactId>
  <name>scminlp solver-scip</name>
  <description>The solver, with SCIP for Linux, macOS and Windows inside.</description>

  <properties>
    <ortools.version>9.15.6755</ortools.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.scminlp</groupId>
      <artifactId>scminlp-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.scminlp</groupId>
      <artifactId>scminlp-presolve</artifactId>
    </dependency>
    <dependency>
      <groupId>org.scminlp</groupId>
      <artifactId>scminlp-formulations</artifactId>
    </dependency>
    <dependency>
      <groupId>org.scminlp</groupId>
      <artifactId>scminlp-decomposition</artifactId>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- SCIP is copied out of OR-Tools' jars, because depending on them would clash with an
             application's own version of OR-Tools. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>bundle-scip</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>com.google.ortools</groupId>
                  <artifactId>ortools-linux-x86-64</artifactId>
                  <version>${ortools.version}</version>
                </artifactItem>
                <artifactItem>
                  <groupId>com.google.ortools</groupId>
                  <artifactId>ortools-linux-aarch64</artifactId>
                  <version>${ortools.version}</version>
                </artifactItem>
                <artifactItem>
                  <groupId>com.google.ortools</groupId>
                  <artifactId>ortools-darwin-x86-64</artifactId>
                  <version>${ortools.version}</version>
                </artifactItem>
                <artifactItem>
                  <groupId>com.google.ortools</groupId>
                  <artifactId>ortools-darwin-aarch64</artifactId>
                  <version>${ortools.version}</version>
                </artifactItem>
                <artifactItem>
                  <groupId>com.google.ortools</groupId>
                  <artifactId>ortools-win32-x86-64</artifactId>
                  <version>${ortools.version}</version>
                </artifactItem>
              </artifactItems>
              <includes>*/libscip.so.10.0,*/libz.so.1,*/libscip.10.0.dylib,*/libz.1.dylib,*/libscip.dll,*/zlib1.dll</includes>
              <outputDirectory>${project.build.outputDirectory}/org/scminlp/scip/jni</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
