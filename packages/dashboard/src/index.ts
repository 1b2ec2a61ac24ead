export { dashboard, type Dashboard, type DashboardOptions, type DashboardRequest } from './dashboard';
