export function greet(name: string) {
  return name;
}
