import { UNKNOWN, type Value } from "@/lib/notebook/python-values";

/** `c` itself, or one of its classes, such as `c.ClearSolutions`. */
export class Section extends Map<string, Value> {
  constructor(readonly name = "") {
    super();
  }
}

/** The last place where a file sets an option. */
export type Setting = {
  line: number;
  section: Section;
  key: string;
  /** What a block would set it to, if the block ran. */
  perhaps?: Value;
};

/** As in traitlets, a name with a capital is a class and comes into being when it is used. */
const isClassName = (key: string): boolean => /^[A-Z]/.test(key);

/** The variables and options of a configuration, as far as it has been read. */
export class Scope {
  readonly config = new Section();
  readonly variables = new Map<string, Value>([["c", this.config]]);
  /** By `Class.option`. */
  readonly settings = new Map<string, Setting>();

  /** The options that have been set since this was last emptied. */
  readonly touched: string[] = [];

  constructor(private readonly defaults: Record<string, string[]>) {}

  readonly lookUp = (path: string[]): Value =>
    path.reduce<Value>((holder, key) => {
      if (!(holder instanceof Map)) return UNKNOWN;
      if (holder instanceof Section && isClassName(key) && !holder.has(key)) {
        holder.set(key, new Section(key));
      }
      const value = holder.get(key);
      return value === undefined ? UNKNOWN : value;
    }, this.variables);

  /** The option that a path names or leads into, if it does. */
  optionIn(path: string[]) {
    for (const [index, key] of path.entries()) {
      const section = this.lookUp(path.slice(0, index));
      if (section instanceof Section && !isClassName(key)) {
        return { name: `${section.name}.${key}`, section, key, isWhole: index === path.length - 1 };
      }
    }
    return undefined;
  }

  note(setting: Setting): void {
    const name = `${setting.section.name}.${setting.key}`;
    this.settings.set(name, setting);
    this.touched.push(name);
  }

  /** What is about to be changed in place. An option that is not set yet starts as its default. */
  open(path: string[], kind: "list" | "dictionary", line: number): Value {
    const option = this.optionIn(path);
    if (option) {
      const { name, section, key, isWhole } = option;
      const start = kind === "list" && isWhole ? [...(this.defaults[name] ?? [])] : new Map();
      if (!section.has(key)) section.set(key, start);
      this.note({ line, section, key });
    }
    return this.lookUp(path);
  }

  /** Says whether there was somewhere to put it. */
  assign(path: string[], value: Value, line: number): boolean {
    // However the file comes by `c`, it is the configuration.
    if (path.length === 1 && path[0] === "c") return value === this.config;
    const holder = this.open(path.slice(0, -1), "dictionary", line);
    const key = path.at(-1) ?? "";
    if (!(holder instanceof Map) || (holder instanceof Section && isClassName(key))) return false;
    holder.set(key, value);
    if (holder instanceof Section) this.note({ line, section: holder, key });
    return true;
  }
}
