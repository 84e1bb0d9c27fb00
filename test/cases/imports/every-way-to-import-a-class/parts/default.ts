export default class Defaulted {}
