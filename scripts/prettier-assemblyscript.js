// TypeScript's parser refuses decorators on functions, so `@inline` passes through Prettier as a comment.
import estree from "prettier/plugins/estree";
import typescript from "prettier/plugins/typescript";

const printer = estree.printers.estree;

export const parsers = {
  assemblyscript: {
    ...typescript.parsers.typescript,
    astFormat: "assemblyscript",
    preprocess: (text) => text.replaceAll(/^@inline$/gm, "//@inline"),
  },
};

export const printers = {
  assemblyscript: {
    ...printer,
    printComment: (path, options) => (path.node.value === "@inline" ? "@inline" : printer.printComment(path, options)),
  },
};
