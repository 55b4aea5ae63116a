/** What a planner can set on the methods that take settings. */
export interface Settings {
  /** The thesis's φ. */
  bundlePreference: number;
}

export const DEFAULT_SETTINGS: Settings = { bundlePreference: 1 };
