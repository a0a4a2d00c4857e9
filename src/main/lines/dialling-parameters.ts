import { group, textValue } from './parameter';

/** The parameters of every line on which a telephone number is dialled. */
export const DIALLING_PARAMETERS = group('Dialling', {
  country: [
    'Country',
    textValue('[A-Za-z]{2}', 'two letters, such as DE, GB or US'),
    'Where the line is, so that a number such as +49 30 891234 can be dialled.',
  ],
});
