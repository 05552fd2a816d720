/** What the build runs before it compiles the tests of the generated Scala. */
package com.example;
