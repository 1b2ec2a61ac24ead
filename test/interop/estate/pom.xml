<?xml version="1.0" encoding="UTF-8"?>
<!-- The Spring programs that judge feign-ts. `estate.ts` builds and starts them. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>feign-ts</groupId>
  <artifactId>estate</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <modules>
    <module>eureka</module>
    <module>config-server</module>
    <module>provider</module>
    <module>caller</module>
    <module>files</module>
    <module>keys</module>
    <module>shop</module>
  </modules>

  <properties>
    <boot>4</boot>
    <boot.version>4.2.0</boot.version>
    <cloud.version>2026.0.0</cloud.version>
    <springdoc.version>3.2.0</springdoc.version>
    <maven.compiler.release>17</maven.compiler.release>
    <maven.compiler.parameters>true</maven.compiler.parameters>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <profiles>
    <profile>
      <id>boot3</id>
      <activation><property><name>boot</name><value>3</value></property></activation>
      <properties>
        <boot.version>3.5.16</boot.version>
        <cloud.version>2025.0.0</cloud.version>
        <springdoc.version>2.9.1</springdoc.version>
      </properties>
    </profile>
  </profiles>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-dependencies</artifactId>
        <version>${boot.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>org.springframework.cloud</groupId>
        <artifactId>spring-cloud-dependencies</artifactId>
        <version>${cloud.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <!-- Boot 4 no longer names a version for it. -->
      <dependency>
        <groupId>org.springframework.retry</groupId>
        <artifactId>spring-retry</artifactId>
        <version>2.0.13</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <directory>${project.basedir}/target/boot${boot}</directory>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <!-- The second folder is for the little code that differs between the generations. -->
          <compileSourceRoots>
            <root>${project.basedir}/src/main/java</root>
            <root>${project.basedir}/src/main/boot${boot}</root>
          </compileSourceRoots>
        </configuration>
      </plugin>
      <!-- A program runs from its classes and this list of jars, which is quicker than packing and unpacking them. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution>
            <phase>compile</phase>
            <goals><goal>build-classpath</goal></goals>
            <configuration><outputFile>${project.build.directory}/jars.txt</outputFile></configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
