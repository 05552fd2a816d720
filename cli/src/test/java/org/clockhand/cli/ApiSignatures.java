package org.clockhand.cli;

import static java.lang.reflect.Modifier.isAbstract;
import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isPublic;
import static java.lang.reflect.Modifier.isStatic;
import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a program may do with a class, a line for each thing. An addition only adds lines, and a
 * change that could break a program alters or removes one.
 */
final class ApiSignatures {
  private ApiSignatures() {}

  static List<String> of(Class<?> type) {
    if (!isVisible(type.getModifiers())) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    lines.add("is " + kind(type) + parameters(type.getTypeParameters()));
    ancestors(type)
        .flatMap(ApiSignatures::parents)
        .forEach(t -> lines.add("is a " + t.getTypeName()));
    if (isOpen(type)) {
      // On one line, so that a new abstract method alters it.
      lines.add("is extended by implementing " + abstractMethods(type));
    }
    for (Constructor<?> constructor : visible(type.getDeclaredConstructors()).toList()) {
      boolean isCallable = isPublic(constructor.getModifiers()) && !isAbstract(type.getModifiers());
      lines.add((isCallable ? "new" : "super") + arguments(constructor));
    }
    ancestors(type)
        .flatMap(t -> visible(t.getDeclaredFields()))
        .flatMap(ApiSignatures::field)
        .forEach(lines::add);
    methods(type).forEach(method -> lines.add(method(method, isOpen(type))));
    return lines.stream().map(ApiSignatures::withoutPackages).distinct().sorted().toList();
  }

  private static String kind(Class<?> type) {
    return type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class";
  }

  private static boolean isOpen(Class<?> type) {
    return !type.isSealed()
        && !isFinal(type.getModifiers())
        && (type.isInterface() || visible(type.getDeclaredConstructors()).findAny().isPresent());
  }

  /** The type, and those above it that are not Java's own. */
  private static Stream<Class<?>> ancestors(Class<?> type) {
    Stream<Class<?>> above =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
    return Stream.concat(
        Stream.of(type),
        above.filter(t -> !t.getName().startsWith("java.")).flatMap(ApiSignatures::ancestors));
  }

  private static Stream<Type> parents(Class<?> type) {
    return Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class);
  }

  /** Without those that every object has, or that every enum has. */
  private static Stream<Method> methods(Class<?> type) {
    List<String> universal = List.of("equals", "hashCode", "toString", "values", "valueOf");
    return ancestors(type)
        .flatMap(t -> visible(t.getDeclaredMethods()))
        .filter(method -> !universal.contains(method.getName()));
  }

  private static String abstractMethods(Class<?> type) {
    return Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
        .filter(method -> isAbstract(method.getModifiers()))
        .map(method -> method.getName() + arguments(method))
        .distinct()
        .sorted()
        .collect(joining(", ", "{", "}"));
  }

  /** A final field can only be read, so it also serves as any type above its own. */
  private static Stream<String> field(Field field) {
    Stream<Type> wider =
        isFinal(field.getModifiers())
            ? ancestors(field.getType()).flatMap(ApiSignatures::parents)
            : Stream.of();
    return Stream.concat(Stream.of(field.getGenericType()), wider)
        .map(type -> modifiers(field, true) + type.getTypeName() + " " + field.getName());
  }

  private static String method(Method method, boolean canOverride) {
    return modifiers(method, canOverride)
        + (parameters(method.getTypeParameters()) + " ").stripLeading()
        + method.getGenericReturnType().getTypeName()
        + " "
        + method.getName()
        + arguments(method);
  }

  private static String modifiers(Member member, boolean finalMatters) {
    int flags = member.getModifiers();
    return (isProtected(flags) ? "protected " : "")
        + (isStatic(flags) ? "static " : "")
        + (isFinal(flags) && finalMatters ? "final " : "");
  }

  private static String arguments(Executable executable) {
    String types = names(executable.getGenericParameterTypes());
    String thrown = names(executable.getGenericExceptionTypes());
    return "("
        + (executable.isVarArgs() ? types.replaceFirst("\\[]$", "...") : types)
        + (thrown.isEmpty() ? ")" : ") throws " + thrown);
  }

  private static String parameters(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Arrays.stream(variables)
            .map(variable -> variable.getName() + " extends " + names(variable.getBounds()))
            .collect(joining(", ", "<", ">"));
  }

  private static String names(Type[] types) {
    return Arrays.stream(types).map(Type::getTypeName).collect(joining(", "));
  }

  private static <T extends Member> Stream<T> visible(T[] members) {
    return Arrays.stream(members)
        .filter(member -> !member.isSynthetic() && isVisible(member.getModifiers()));
  }

  private static boolean isVisible(int modifiers) {
    return isPublic(modifiers) || isProtected(modifiers);
  }

  /** The package of a supported class is held by its own entry. */
  private static String withoutPackages(String line) {
    return line.replaceAll("\\b([a-z]\\w*\\.)+(?=[A-Z])", "");
  }
}
