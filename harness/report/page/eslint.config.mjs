import rules from '../../../tools/adapters/eslint.config.js';

const globals = { document: 'readonly', location: 'readonly', HTMLElement: 'readonly' };

export default [...rules, { files: ['*.js'], languageOptions: { sourceType: 'script', globals } }];
