import { API, SymbolFlags, type Type } from 'typescript/sync';
import manifest from '../../../package.json' with { type: 'json' };
import { packagePath } from '../../../src/platform/package-path.ts';
import { exactly, type Fact, type Subject } from './facts.ts';
import { fieldPath } from './shapes.ts';

const BUILT_IN = /^(Date|AbortSignal)$/;

/** Walks the built declarations with the compiler, so that it does not matter which source file declares a type. */
export async function packageFacts(): Promise<Fact[]> {
  const entry = manifest.exports['.'];
  const api = new API({ cwd: packagePath() });
  try {
    const options = { strict: true, skipLibCheck: true, types: ['node'] };
    const program = api.createProgram([packagePath(entry.types)], options);
    const { checker } = program.getProject();
    const exported = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(packagePath(entry.types))))
      .map((symbol) => (symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
    const functions = exported.filter(({ flags }) => flags & SymbolFlags.Function);
    return [
      exactly('the package', 'command', ...Object.keys(manifest.bin)),
      exactly('the package', 'entry', ...Object.keys(manifest.exports)),
      exactly('the package', 'value', ...Object.keys(await import(packagePath(entry.default)))),
      exactly('the package', 'name', ...exported.map(({ name }) => name)),
      ...functions.flatMap((symbol) => callFacts(checker, symbol.name, checker.getTypeOfSymbol(symbol))),
    ];
  } finally {
    api.close();
  }
}

function callFacts(checker, name: string, type: Type): Fact[] {
  const [signature] = type.getCallSignatures();
  const owner = `${name}()`;
  const returned = signature.getReturnType();
  return [
    ...signature.getParameters().flatMap((parameter, at) => {
      return typeFacts(checker, { owner, verb: 'takes' }, checker.getTypeOfSymbol(parameter), `argument ${at + 1}`);
    }),
    ...typeFacts(checker, { owner, verb: 'gives' }, checker.getAwaitedType(returned), 'result'),
  ];
}

function typeFacts(checker, subject: Subject, type: Type, path: string): Fact[] {
  const inner: Fact[] = [];
  const kinds = (type.isUnionType() ? type.getTypes() : [type]).map((each): string => {
    const text = checker.typeToString(each);
    if (each.isBooleanLiteralType()) return 'boolean';
    if (!(each.isObjectType() || each.isIntersectionType()) || BUILT_IN.test(text)) return text;
    if (checker.isArrayType(each)) {
      inner.push(...typeFacts(checker, subject, checker.getTypeArguments(each)[0], `${path}[]`));
      return 'array';
    }
    if (each.getCallSignatures().length > 0) {
      // A function that the caller passes in is only a callback, so its signature is not recorded.
      if (subject.verb === 'gives') inner.push(...callFacts(checker, path.replace(/^result/, 'client'), each));
      return 'function';
    }
    for (const field of each.getProperties()) {
      inner.push(...typeFacts(checker, subject, checker.getTypeOfSymbol(field), fieldPath(path, field.name)));
    }
    return 'object';
  });
  const types = kinds.filter((kind) => kind !== 'undefined');
  return [{ ...subject, path, optional: types.length < kinds.length, types }, ...inner];
}
