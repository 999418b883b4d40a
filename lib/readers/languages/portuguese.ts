import type {Language} from "./language.js";

export const PORTUGUESE: Language = {
  import: "da rede",
  export: "injeção, injecção, injetad*, injectad*, na rede, para a rede, venda",
  outward: "saída",
  grid: "rede",
  production: "geração, gerad*",
  price: "preço*",
  register: "ponta, cheia, cheias, vazio, fora de vazio, super vazio",
  counter: "leitura*",
  value: "eletricidade, ativa, quantidade",
  total: "totais, soma",
  status: "qualidade",
  identifier: "cpe, instalação",
  cost: "custo, custos",
  otherEnergy: "reativa",
  otherQuantity: "tensão",
  today: "hoje",
  written: "atualiza*, criação",
  aside: "previsão, vizinhos, carregamento",
  billDate: "data da fatura, data da leitura, data de leitura",
  end: "fim, até",
  months: "jan, fev, mar, abr, mai, jun, jul, ago, set, out, nov, dez"
};
