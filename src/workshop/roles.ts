// Who may do what in a shared workshop. Books that live in one browser know no roles.
export const ROLES = ["owner", "planner", "agent", "saw"] as const;
export type Role = (typeof ROLES)[number];

export const OWNER: readonly Role[] = ["owner"];
export const PLANNERS: readonly Role[] = ["owner", "planner"];
export const OFFICE: readonly Role[] = ["owner", "planner", "agent"];
export const SAWYERS: readonly Role[] = ["owner", "planner", "saw"];

/** A table of commands, each with the roles that may send it: `roles`, unless `except` names the command. */
export const sentBy = <Table extends Record<string, object>>(
  roles: readonly Role[],
  commands: Table,
  except: { [Name in keyof Table]?: readonly Role[] } = {},
): { [Name in keyof Table]: Table[Name] & { roles: readonly Role[] } } =>
  Object.fromEntries(
    Object.entries(commands).map(([name, command]) => [name, { ...command, roles: except[name] ?? roles }]),
  ) as never;
