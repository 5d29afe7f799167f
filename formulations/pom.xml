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

  <artifactId>scminlp-formulations</artifactId>
  <name>scminlp formulations</name>
  <description>Piecewise-convex relaxations of univariate terms, and their cuts.</description>

  <dependencies>
    <dependency>
      <groupId>org.scminlp</groupId>
      <artifactId>scminlp-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.scminlp</groupId>
      <artifactId>scminlp-presolve</artifactId>
    </dependency>
  </dependencies>
</project>
