export interface Recorder {
  calls: number;
}
