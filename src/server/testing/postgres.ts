// Starts a PostgreSQL of the tests' own, which listens only on a socket in a folder that goes with it.
import { execFileSync } from "node:child_process";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const DEBIAN = "/usr/lib/postgresql";

export default function setup() {
  const newest = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a)[0] : undefined;
  const folder = mkdtempSync(join(tmpdir(), "sawplan-postgres-"));
  // PostgreSQL refuses to run as root.
  const idOf = (flag) => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }));
  const user = process.getuid() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : {};
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const run = (name, ...args) =>
    execFileSync(newest ? join(DEBIAN, newest, "bin", name) : name, ["-D", join(folder, "data"), ...args], {
      ...user,
      cwd: folder,
    });
  const remove = () => rmSync(folder, { recursive: true });
  try {
    run("initdb", "--username=sawplan", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync");
    run("pg_ctl", "start", "--wait", "--log", join(folder, "log"), "-o", `-k '${folder}' -c listen_addresses=''`);
  } catch (error) {
    remove();
    throw error.code === "ENOENT" ? new Error("Install PostgreSQL first, as with: apt install postgresql") : error;
  }
  process.env.SAWPLAN_TEST_POSTGRES = `postgres://sawplan@localhost/postgres?host=${folder}`;
  process.once("exit", () => {
    run("pg_ctl", "stop", "--wait", "--mode=immediate");
    remove();
  });
}
