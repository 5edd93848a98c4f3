/** The build loads a script as its text. */
declare module "*.ava" {
  const text: string;
  export default text;
}
