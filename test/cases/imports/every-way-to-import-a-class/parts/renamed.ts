class Inner {}
export { Inner as Renamed };
